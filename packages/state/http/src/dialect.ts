import type { HttpHeaders } from '@angular/common/http';
import type { AdkQuery, AdkResult, AdkValue } from '@adk/state';

/** A query in a back end's own words. */
export interface AdkDialectRequest {
  /** Unencoded parameters, in order. An array repeats its name, and `undefined` is left out. */
  params?: Readonly<Record<string, AdkValue | readonly AdkValue[] | undefined>>;
  /**
   * A next link, to follow unchanged instead of `params`. It may be relative to the collection's
   * URL. One to another origin is refused, unless `allowedOrigins` lists it.
   */
  url?: string;
  /** Headers to send with the read. */
  headers?: Readonly<Record<string, string>>;
}

/** What a back end answered. */
export interface AdkDialectReply {
  /** The parsed JSON, not yet checked; text if it was not JSON, and `null` if it was empty. */
  readonly body: unknown;
  /** Across origins, only the headers that the server exposes. */
  readonly headers: HttpHeaders;
  /** The HTTP status. */
  readonly status: number;
  /** The request's URL, before any interceptor changed it. It may be relative. */
  readonly url: string;
}

/** What a refusal says. The source drops whatever is not short, plain text. */
export interface AdkDialectError {
  /** The server's explanation. */
  message?: string;
  /** The server's complaints by field name. */
  fieldErrors?: Record<string, string[]>;
  /** Whether this is how the server refuses a page past the end. It counts only above page 1. */
  pastEnd?: boolean;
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
  /**
   * Finds the rows and the total, or returns `undefined` if the reply is not a collection. A dialect
   * that gives `nextCursor` and can also jump to a page must give `page` too.
   */
  read(reply: AdkDialectReply, query: AdkQuery): AdkResult<unknown> | undefined;
  /** Explains a refused read or write. It may trust the body: a throw counts as `undefined`. */
  readError?(reply: AdkDialectReply): AdkDialectError | undefined;
  /**
   * For a back end that may send one page in several replies: joins them into the one that `read`
   * gets. `follow` requests a link, under the same rules as a request's `url`.
   */
  gather?(
    first: AdkDialectReply,
    query: AdkQuery,
    follow: (link: string) => Promise<AdkDialectReply>,
  ): Promise<AdkDialectReply>;
  /** Says that the back end never caps the page size, so a short page is no sign of a cap. */
  readonly uncapped?: boolean;
  /** The headers that `read` uses, so that server-side rendering hands them to the browser. */
  readonly replyHeaders?: readonly string[];
}
