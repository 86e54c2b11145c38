import type { AdkSource } from '@adk/state';
import { advice, isObject, mistake } from './checks';

/** The piece that is about to call its source. */
interface Caller {
  readonly name: string;
  readonly inForce: () => boolean;
  readonly connector: { requireSource(owner: string): AdkSource<unknown> };
}

/** Throws unless the piece can make this call. Only a create and an update have `changes`. */
export function checkCall(
  { name, inForce, connector }: Caller,
  method: keyof AdkSource<unknown>,
  changes: unknown,
): void {
  if (/create|update/.test(method) && !isObject(changes))
    throw mistake(`${name}: changes`, changes, advice('Use an object.'));
  if (!inForce()) throw new Error(`${name}: a test has replaced this piece.`);
  if (!connector.requireSource(name)[method]) {
    throw new Error(`${name}: the source has no ${method} method.${advice(' Give it one.') ?? ''}`);
  }
}
