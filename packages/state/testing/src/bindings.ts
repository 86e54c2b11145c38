import { Directive, type ComponentRef, type Provider, type Type } from '@angular/core';
import { mistake } from '@adk/state/internal';

/** Listeners by output name. */
export type Listeners = Readonly<Record<string, (value: never) => void>>;

/** Angular's documented debugging global, which exists in development mode. */
interface Debugging {
  ng?: { getListeners?(element: Element): { name: string; type: 'dom' | 'output' }[] };
}

const REMEDY = 'Use its public alias, and expose it in hostDirectives.';

/** A directive that adds providers to its element and listens to any output on it. */
export function defineProbe(providers: readonly Provider[], outputs: Listeners): Type<unknown> {
  const host = Object.fromEntries(
    Object.keys(outputs).map((name, index) => [`(${name})`, `listeners[${index}]($event)`]),
  );
  return Directive({ providers: [...providers], host })(
    class {
      readonly listeners = Object.values(outputs);
    },
  );
}

/** Throws for a listener that found no output, which Angular takes for a DOM event. */
export function checkOutputs(element: Element, outputs: Listeners): void {
  const listeners = (globalThis as Debugging).ng?.getListeners?.(element);
  if (!listeners) return;
  for (const name of Object.keys(outputs)) {
    if (listeners.some((each) => each.name === name && each.type === 'output')) continue;
    throw mistake('mountDirective: an unknown output', name, REMEDY);
  }
}

/** Sets an input, and tells whether any directive on the element has it. */
function trySetInput(ref: ComponentRef<unknown>, name: string, value: unknown): boolean {
  // No public API lists the inputs of host directives. Angular reports an unknown one as NG0303,
  // which it throws under `errorOnUnknownProperties` and otherwise only logs.
  const saysUnknown = (report: unknown): boolean => String(report).includes('NG0303');
  const log = console.error;
  let known = true;
  console.error = (...args: unknown[]): void => {
    if (saysUnknown(args[0])) known = false;
    else log(...args);
  };
  try {
    ref.setInput(name, value);
    return known;
  } catch (error) {
    if (saysUnknown(error)) return false;
    throw error;
  } finally {
    console.error = log;
  }
}

/** Sets an input of any directive on the element, and throws if none has it. */
export function setInput(ref: ComponentRef<unknown>, name: string, value: unknown): void {
  if (trySetInput(ref, name, value)) return;
  // Angular skips a repeated value, and would let the same mistake pass the second time.
  trySetInput(ref, name, Symbol());
  throw mistake('mountDirective: an unknown input', name, REMEDY);
}
