import type { Type } from '@angular/core';

/** Which classes the app has bundled. That is the same for every user of a server. */
const classes = /* @__PURE__ */ new Map<string, unknown>();

/**
 * Lets others find a piece without importing it, so that an app without the piece does not bundle it.
 *
 * ```ts
 * static readonly registered = adkRegisterPiece('AppAudit', AppAudit);
 * ```
 *
 * Mark the call as pure with a comment, or bundlers keep the class even if nothing uses it.
 */
export function adkRegisterPiece(name: string, type: Type<object>): true {
  classes.set(name, type);
  return true;
}

/** A registered piece's class. If the app does not have it, it is a class that nothing provides. */
export function adkPieceClass<P extends object>(name: string): Type<P> {
  return (classes.get(name) ?? Absent) as Type<P>;
}

class Absent {}
