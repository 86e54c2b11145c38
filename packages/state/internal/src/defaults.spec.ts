import { Component, Directive } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it } from 'vitest';
import { defineDefaults, provideDefaults } from '@adk/state/internal';

it('layers the app, the domain directive and the component over the built-in defaults', () => {
  const defaults = defineDefaults('test', { a: 0, b: 0, c: 0, d: 0 });
  @Directive({ providers: [provideDefaults(defaults, { c: 2, d: 2 })] })
  class Domain {}
  @Component({
    template: '',
    hostDirectives: [Domain],
    providers: [provideDefaults(defaults, { c: undefined, d: 3 })],
  })
  class Host {
    config = defaults.inject();
  }
  TestBed.configureTestingModule({ providers: [provideDefaults(defaults, { b: 1, c: 1, d: 1 })] });

  expect(TestBed.createComponent(Host).componentInstance.config).toEqual({
    a: 0,
    b: 1,
    c: 2,
    d: 3,
  });
});
