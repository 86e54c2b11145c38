import { computed, isSignal, signal, type Signal, type WritableSignal } from '@angular/core';
import { toText } from './text';

/** A directive on a collection's element. */
export interface Piece {
  readonly name: string;
  /** Whether the user has opened it. Until then its state is not read, which can cost a whole sort. */
  readonly open: WritableSignal<boolean>;
  readonly state: Signal<readonly { name: string; text: string }[]>;
}

/** The part of Angular's global debugging API that is used here. */
interface DebuggingApi {
  getDirectives(node: Node): object[];
}

/** The directives on `element`, a team's own among them. */
export function piecesOn(element: Node): Piece[] {
  const directives = (globalThis as { ng?: DebuggingApi }).ng?.getDirectives(element) ?? [];
  return directives.map((directive) => ({
    // The Angular compiler puts an underscore before some class names.
    name: directive.constructor.name.replace(/^_/, ''),
    open: signal(false),
    state: computed(() => stateOf(directive)),
  }));
}

/** Its signals, without the raw `pageInput` beside a `page`. */
function stateOf(directive: object): { name: string; text: string }[] {
  const isRawInput = (name: string): boolean =>
    name.endsWith('Input') && name.slice(0, -'Input'.length) in directive;
  return Object.entries(directive).flatMap(([name, member]) =>
    isSignal(member) && !isRawInput(name) ? [{ name, text: readAsText(member, toText) }] : [],
  );
}

/** What `read` gives, or why it cannot be read yet. */
export function readAsText<V>(read: () => V, format: (value: V) => string = String): string {
  try {
    return format(read());
  } catch (error) {
    return `(throws: ${toText(error)})`;
  }
}
