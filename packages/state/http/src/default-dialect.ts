import type { AdkDialect } from './dialect';
import { jsonServerV1Dialect } from './dialects/json-server-v1';

declare const ngDevMode: unknown;
/** An app's build defines this as `false` to leave the default dialect out. */
declare const ADK_DEFAULT_DIALECT: unknown;

const MISSING =
  'httpSource: no dialect is given, and ADK_DEFAULT_DIALECT is false. Give one to provideAdkHttp.';

/** The dialect of a source that is given none. It throws if the build has left that out. */
export function defaultDialect(): AdkDialect {
  if (typeof ADK_DEFAULT_DIALECT === 'undefined' || ADK_DEFAULT_DIALECT) {
    return jsonServerV1Dialect();
  }
  // Unit tests may get the app's constants without its providers, and must still run.
  if (typeof ngDevMode === 'undefined' || ngDevMode) return withWarning(jsonServerV1Dialect());
  throw new Error(MISSING);
}

/** It warns at the first read, so that a piece that a test has replaced stays silent. */
function withWarning(dialect: AdkDialect): AdkDialect {
  let warned = false;
  return {
    ...dialect,
    request(...given) {
      if (!warned) console.warn(`${MISSING} A production build will throw here.`);
      warned = true;
      return dialect.request(...given);
    },
  };
}
