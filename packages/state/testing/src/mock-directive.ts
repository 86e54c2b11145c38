import {
  inject,
  InjectionToken,
  reflectComponentType,
  type Type,
  type WritableSignal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { isObject, mistake } from '@adk/state/internal';
import { acceptsOverrides, keepViewsFresh } from './fresh-views';

/** Some members of `T`. An ordinary function can stand for a generic method or a read-only signal. */
export type AdkMockMembers<T> = {
  [K in keyof T]?: T[K] extends Pick<WritableSignal<never>, 'set'>
    ? T[K]
    : T[K] extends (...args: infer Args) => infer Result
      ? T[K] | ((...args: Args) => Result)
      : T[K];
};

/** A replacement for a directive, as listed in the `mocks` of `mountDirective`. */
export interface AdkMock<T = unknown> {
  /** The directive that is replaced. */
  readonly type: Type<T>;
  /** What injecting it gives instead. */
  readonly value: object;
}

// A view may outlive its test, so it holds only a token. The mock is in the test's own injector.
const tokens = new WeakMap<Type<unknown>, InjectionToken<object>>();

function currentMock(type: Type<unknown>, token: InjectionToken<object>): object {
  const mock = inject(token, { optional: true });
  if (mock) return mock;
  throw new Error(
    `mockDirective: this view was compiled while another test mocked ${type.name}. List its component in the imports of TestBed.configureTestingModule in every test that renders it.`,
  );
}

/** Puts a mock in force for the current test, unless it already is. */
export function applyMock({ type, value }: AdkMock): void {
  const token = tokens.get(type) ?? new InjectionToken<object>(`mock of ${type.name}`);
  tokens.set(type, token);
  if (!acceptsOverrides()) {
    if (TestBed.inject(token, null) === value) return;
    throw new Error(
      `mockDirective: it is too late to mock ${type.name}. Mock it before the test's first mountDirective, TestBed.createComponent or TestBed.inject.`,
    );
  }
  const add = { providers: [{ provide: type, useFactory: () => currentMock(type, token) }] };
  if (reflectComponentType(type)) TestBed.overrideComponent(type, { add });
  else TestBed.overrideDirective(type, { add });
  TestBed.overrideProvider(token, { useValue: value });
  keepViewsFresh(type);
}

/**
 * Makes whatever injects `type` get `members` instead, until the current test ends. Call it before
 * `TestBed.createComponent`, or in the `mocks` of `mountDirective`.
 *
 * ```ts
 * mockDirective(AdkHttpClient, { get: async () => ({ items: [{ id: 1 }], total: 1 }) });
 * ```
 */
export function mockDirective<T>(type: Type<T>, members: NoInfer<AdkMockMembers<T>>): AdkMock<T> {
  if (typeof type !== 'function') throw mistake('mockDirective: type', type, 'Pass a class.');
  if (!isObject(members)) throw mistake('mockDirective: members', members, 'Pass an object.');
  const mock = { type, value: members };
  applyMock(mock);
  return mock;
}
