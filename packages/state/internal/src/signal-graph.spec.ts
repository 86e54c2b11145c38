import {
  computed,
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
  signal,
} from '@angular/core';
import { SIGNAL, type ReactiveNode } from '@angular/core/primitives/signals';
import { TestBed } from '@angular/core/testing';
import { expect, it, vi } from 'vitest';
import { live } from './signal-graph';

function setup() {
  const source = signal(1);
  const derive = vi.fn(() => source() * 2);
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  const double = runInInjectionContext(injector, () => live(computed(derive)));
  const held = () => !!(source[SIGNAL] as ReactiveNode).consumers;
  return { source, derive, injector, double, held };
}

it('computes only when it is read, and never goes stale', () => {
  const { source, derive, double } = setup();
  source.set(2);
  expect(derive).not.toHaveBeenCalled();
  for (const value of [3, 4]) {
    source.set(value);
    expect(double()).toBe(value * 2);
  }
  expect(derive).toHaveBeenCalledTimes(2);
});

it('is held by its source until it is destroyed, and still follows it afterwards', () => {
  const { source, injector, double, held } = setup();
  double();
  expect(held()).toBe(true);
  injector.destroy();
  expect(held()).toBe(false);
  source.set(5);
  expect(double()).toBe(10);
});
