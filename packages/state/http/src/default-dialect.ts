import { untracked } from '@angular/core';
import { attempt } from '@adk/state/internal';
import type { AdkDialect } from './dialect';
import { jsonServerV1Dialect } from './dialects/json-server-v1';

declare const ngDevMode: unknown;
/** An app's build defines this as `false` to leave the default dialect out. */
declare const ADK_DEFAULT_DIALECT: unknown;

/** The dialect of a source that is given none. It throws if the build has left that out. */
export function defaultDialect(url: () => string): AdkDialect {
  if (typeof ADK_DEFAULT_DIALECT === 'undefined' || ADK_DEFAULT_DIALECT) {
    return jsonServerV1Dialect();
  }
  // Unit tests may get the app's constants without its providers, and must still run.
  if (typeof ngDevMode === 'undefined' || ngDevMode) return withWarning(jsonServerV1Dialect(), url);
  throw new Error(missing(url));
}

function missing(url: () => string): string {
  // A URL from an input is not known yet, and a query may hold a secret.
  const path = attempt(() => untracked(url))?.split('?')[0];
  return `httpSource: no dialect is given${path ? ` for ${path}` : ''}, and ADK_DEFAULT_DIALECT is false. Set the dialect option of the source, or of provideAdkHttp.`;
}

/** It warns at the first read, so that a piece that a test has replaced stays silent. */
function withWarning(dialect: AdkDialect, url: () => string): AdkDialect {
  let warned = false;
  return {
    ...dialect,
    request(...given) {
      if (!warned) console.warn(`${missing(url)} A production build will throw here.`);
      warned = true;
      return dialect.request(...given);
    },
  };
}
