import { AdkError } from '@adk/state';
import { attempt, isObject } from '@adk/state/internal';
import { unsupported } from '../errors';
import { paramsOf, splitUrl, withParams } from '../url';

/** The arguments that a collection's URL may fix, in its own parameter `q`. */
export interface Args {
  where?: object;
  orderBy?: object | object[];
  select?: object;
  include?: object;
  omit?: object;
}

/** The path of one of the model's operations. */
export function operationPath(collection: string, operation: string): string {
  return `${splitUrl(collection)[0].replace(/\/$/, '')}/${operation}`;
}

/** The checked arguments among a URL's own parameters. */
export function argsIn(params: URLSearchParams): Args {
  // It gives types by their paths in `q`, which adding a condition changes.
  if (params.has('meta')) throw unsupported('parameter', 'meta');
  const args: unknown = attempt(() => JSON.parse(params.get('q') ?? '{}'));
  if (!isObject(args)) throw new AdkError('unsupported', 'The parameter "q" is not a JSON object.');
  for (const name of Object.keys(args)) {
    if (!/^(where|orderBy|select|include|omit)$/.test(name)) throw unsupported('argument', name);
  }
  return args;
}

/** The URL of an operation, with the collection's other parameters, and with `args` if they go there. */
export function operationUrl(collection: string, operation: string, args?: object): string {
  return withParams(`${operationPath(collection, operation)}?${splitUrl(collection)[1]}`, {
    q: args ? JSON.stringify(args) : [],
  });
}

/** The arguments for the rows that meet both `test` and the URL's own `where`, in the URL's shape. */
export function argsFor(collection: string, test: object): Args {
  const { where, select, include, omit } = argsIn(paramsOf(collection));
  return { where: where ? { AND: [where, test] } : test, select, include, omit };
}
