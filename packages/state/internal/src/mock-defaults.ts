import type { Type } from '@angular/core';

/** What each method or signal that a caller uses returns when a mock lacks it. */
export type MockDefaults<P, K extends keyof P> = {
  readonly [Name in K]: P[Name] extends (...args: never[]) => infer R ? R | undefined : never;
};

type Member = ((...args: unknown[]) => unknown) & { set?(value: unknown): void };

/**
 * Makes a test's partial mock of a piece safe to use. A real piece is returned as it is. The result
 * is typed with the listed members only, so using one without a default does not compile.
 */
export function withMockDefaults<P extends object, K extends keyof P>(
  piece: P,
  type: Type<unknown>,
  defaults: MockDefaults<P, K>,
): Pick<P, K> {
  if (piece instanceof type) return piece;
  const mock = piece as Record<string, Member | undefined>;
  const members = Object.entries(defaults).map(([name, fallback]) => {
    const member: Member = (...args) => mock[name]?.(...args) ?? fallback;
    member.set = (value) => mock[name]?.set?.(value);
    return [name, member];
  });
  return Object.fromEntries(members);
}
