import { Component, Directive, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { mockDirective, mountDirective } from '@adk/state/testing';
import { describe, expect, it } from 'vitest';

@Directive({ selector: '[adk-word]' })
class Word {
  say() {
    return 'real';
  }
}

@Directive({ selector: '[adk-domain]', hostDirectives: [Word] })
class Domain {}

@Component({ selector: 'adk-child', hostDirectives: [Domain], template: '{{ word.say() }}' })
class Child {
  readonly word = inject(Word, { self: true });
}

@Component({ selector: 'adk-parent', imports: [Child], template: '<adk-child />' })
class Parent {}

@Component({ selector: 'adk-top', imports: [Parent], template: '<adk-parent />' })
class Top {}

@Component({ selector: 'adk-early', imports: [Child], template: '<adk-child />' })
class Early {}

@Component({ selector: 'adk-late', imports: [Child], template: '<adk-child />' })
class Late {}

const saying = (word: string) => mockDirective(Word, { say: () => word });

function create(type: new () => unknown) {
  const fixture = TestBed.createComponent(type);
  fixture.detectChanges();
  return fixture.nativeElement.textContent;
}

const mount = (type: new () => unknown) => mountDirective(type).fixture.nativeElement.textContent;

// Each row is a test of its own, and the rows before it are what could leak into it.
describe.each([
  ['an unmocked test comes first', Top, create, ['real', 'a', 'real', 'b', 'c']],
  ['a mocked test comes first', Early, create, ['a', 'real', 'b']],
  ['the parent is mounted', Top, mount, ['real', 'a', 'real', 'b']],
  ['the host is mounted', Child, mount, ['real', 'a', 'real', 'b']],
])('with nothing in imports, when %s', (_, type, render, words) => {
  it.each(words)('renders %s', (word) => {
    if (word !== 'real') saying(word);
    expect(render(type)).toBe(word);
  });
});

it("never shows another test's mock in a view that it was too late to refresh", () => {
  for (const word of ['a', 'b']) {
    saying(word);
    TestBed.tick();
    expect(create(Late)).toBe(word);
    TestBed.resetTestingModule();
  }
  TestBed.tick();
  expect(() => create(Late)).toThrow(/another test mocked .*Word.*imports/);
});

it('applies a mock that was made in an earlier test when it is listed', () => {
  const mocks = [saying('a')];
  TestBed.resetTestingModule();
  expect(mountDirective(Domain, { mocks }).inject(Word).say()).toBe('a');
});

it('lets the later of two mocks win', () => {
  saying('a');
  saying('b');
  expect(mount(Child)).toBe('b');
});

it('mounts twice with the same mocks, and refuses new ones', () => {
  const mocks = [saying('a')];
  mountDirective(Domain, { mocks });
  expect(mountDirective(Domain, { mocks }).inject(Word).say()).toBe('a');
  expect(() => saying('b')).toThrow(/too late to mock .*Word/);
});
