import type { AdkFields, AdkReadOptions } from '@adk/state';
import type { AdkDialect, AdkDialectReply, AdkDialectWrite } from './dialect';

/** How one HTTP source reaches its server, with its timeout, retries and checks. */
export interface Transport<T> {
  readonly dialect: AdkDialect;
  readonly fields: AdkFields | undefined;
  /** Sends one GET. A `fresh` one is not answered from a cache. */
  get(
    url: string,
    headers: AdkDialectWrite['headers'],
    options: AdkReadOptions & { fresh?: boolean },
  ): Promise<AdkDialectReply>;
  /** Sends one write exactly as given, and never repeats it. */
  write(
    request: Pick<AdkDialectWrite, 'method' | 'url' | 'body' | 'headers'>,
    options: { keepAlive?: boolean },
  ): Promise<AdkDialectReply>;
  /** Checks and converts a row of `reply`. It throws an `invalid-reply` error. */
  parsed(row: unknown, reply: AdkDialectReply, index?: number): T;
}
