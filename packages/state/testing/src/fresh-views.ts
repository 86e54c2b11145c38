import { reflectComponentType, resolveForwardRef, type Type } from '@angular/core';
import { getTestBed, TestBed } from '@angular/core/testing';

// Angular keeps a template's directives, with their providers, from its first rendering, and
// TestBed does not undo that. So an override outlives its test, or comes too late. A component
// that is itself overridden gets a new template for one test, which cures both.

interface Metadata {
  imports?: unknown[];
  exports?: unknown[];
  hostDirectives?: unknown[];
}

/** Where the ahead-of-time and the just-in-time compiler leave a decorator's argument. */
interface Decorated {
  decorators?: { args?: Metadata[] }[];
  __annotations__?: Metadata[];
}

const mocked = new Set<Type<unknown>>();

function dependenciesOf(type: Type<unknown> & Decorated): Type<unknown>[] {
  const metadata = type.decorators?.flatMap(({ args }) => args ?? []) ?? type.__annotations__ ?? [];
  return metadata
    .flatMap((each) => [each.imports, each.exports, each.hostDirectives].flat(Infinity))
    .map((entry) => resolveForwardRef((entry as { directive?: unknown })?.directive ?? entry))
    .filter((entry): entry is Type<unknown> => typeof entry === 'function');
}

/** Adds to `found` everything that `type` can render, however deep. */
function collect(type: Type<unknown>, found = new Set<Type<unknown>>()): Set<Type<unknown>> {
  for (const next of dependenciesOf(type)) if (!found.has(next)) collect(next, found.add(next));
  return found;
}

/** Whether TestBed still takes overrides: it stops at the first `inject` or `createComponent`. */
export function acceptsOverrides(): boolean {
  try {
    TestBed.overrideProvider(acceptsOverrides, { useValue: true });
    return true;
  } catch {
    return false;
  }
}

/** Recompiles, for this test, each component under `root` that renders a type ever mocked. */
export function refreshViews(root: Type<unknown>): void {
  if (!mocked.size || !acceptsOverrides()) return;
  for (const type of collect(root).add(root)) {
    if (!reflectComponentType(type)?.isStandalone) continue;
    if ([...collect(type)].some((used) => mocked.has(used))) TestBed.overrideComponent(type, {});
  }
}

/** From now on, `TestBed.createComponent` first refreshes the views that render `type`. */
export function keepViewsFresh(type: Type<unknown>): void {
  if (!mocked.size) {
    const testBed = getTestBed();
    const create = testBed.createComponent.bind(testBed);
    testBed.createComponent = (component, options) => {
      refreshViews(component);
      return create(component, options);
    };
  }
  mocked.add(type);
}
