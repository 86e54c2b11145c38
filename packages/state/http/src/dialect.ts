import type { HttpHeaders } from '@angular/common/http';
import type { AdkQuery, AdkResult, AdkValue } from '@adk/state';

/** A query in a back end's own words. */
export interface AdkDialectRequest {
  /** Unencoded parameters, in order. An array repeats its name, and `undefined` is left out. */
  params: Readonly<Record<string, AdkValue | readonly AdkValue[] | undefined>>;
  /** Headers to send with the read. */
  headers?: Readonly<Record<string, string>>;
}

/** What a back end answered. */
export interface AdkDialectReply {
  /** The parsed JSON, not yet checked; `null` when the reply was empty. */
  readonly body: unknown;
  /** Across origins, only the headers that the server exposes. */
  readonly headers: HttpHeaders;
}

/** How one kind of back end spells a query and its answer. It keeps no state. */
export interface AdkDialect {
  /**
   * Translates a query, apart from its `params`, which the source adds. Throw an `AdkError` of kind
   * `unsupported` for what the back end cannot express.
   *
   * @param others The parameters that go along: the URL's own and the query's `params`.
   */
  request(query: AdkQuery, others: URLSearchParams): AdkDialectRequest;
  /** Finds the rows and the total, or returns `undefined` if the reply is not a collection. */
  read(reply: AdkDialectReply, query: AdkQuery): AdkResult<unknown> | undefined;
  /** The headers that `read` uses, so that server-side rendering hands them to the browser. */
  readonly replyHeaders?: readonly string[];
}
