import ts from 'typescript';
import { DEFAULT_DIALECT, DIALECTS, type Dialect } from '../dialects';
import { findCalls, findNodes, type App } from './app';

/** The dialect that an app has set. */
export interface AppDialect extends Dialect {
  /** The names in the options that the app gives it. */
  options: string[];
}

/** Reads the dialect from `provideAdkHttp`. It is `undefined` for a team's own, or for several. */
export function readDialect(app: App): AppDialect | undefined {
  const settings = findCalls(app.sources, 'provideAdkHttp').flatMap((call) => call.arguments);
  const calls = Object.values<Dialect>(DIALECTS).flatMap((dialect) =>
    findCalls(settings, dialect.factory).map((call) => ({
      ...dialect,
      options: namesIn(call.arguments),
    })),
  );
  if (calls.length > 0) return calls.length === 1 ? calls[0] : undefined;
  const isPlain =
    settings.every(ts.isObjectLiteralExpression) && !namesIn(settings).includes('dialect');
  return isPlain ? { ...DIALECTS[DEFAULT_DIALECT], options: [] } : undefined;
}

function namesIn(nodes: readonly ts.Node[]): string[] {
  return findNodes(nodes, ts.isIdentifier).map(({ text }) => text);
}
