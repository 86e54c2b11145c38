import { AdkError, type AdkManyResult, type ID } from '@adk/state';
import type { AdkDialect } from './dialect';
import type { Transport } from './transport';

/** Whether the dialect's server has this bulk endpoint. */
export function offersBulk(dialect: AdkDialect, method: 'updateMany' | 'removeMany'): boolean {
  return method in dialect;
}

/** Updates these rows of the collection at `url` or, without `changes`, removes them. */
export function writeMany<T>(
  _transport: Transport<T>,
  _url: string,
  _ids: readonly ID[],
  _changes: Partial<T> | undefined,
  _options: { keepAlive?: boolean },
): Promise<AdkManyResult<T>> {
  return Promise.reject(new AdkError('unsupported', 'This server has no bulk endpoint.'));
}
