import type { HttpHeaders } from '@angular/common/http';
import type { AdkFields, AdkManyResult, AdkQuery, AdkResult, AdkValue, ID } from '@adk/state';
import type { AdkNextLink } from './links';

/** A query in a back end's own words. */
export interface AdkDialectRequest {
  /** Unencoded parameters, in order. An array repeats its name, and `undefined` is left out. */
  params?: Readonly<Record<string, AdkValue | readonly AdkValue[] | undefined>>;
  /** A link from `nextLink`, to follow unchanged instead of `params`. */
  link?: AdkNextLink;
  /** Headers to send with the read. */
  headers?: Readonly<Record<string, string>>;
}

/** A write, spelled as plain REST until a dialect changes it. */
export interface AdkDialectWrite {
  /** The collection's URL, with its own query string. */
  readonly collection: string;
  /** The row to update or remove; `undefined` for a create. */
  readonly id?: ID;
  /** `POST`, `PATCH` or `DELETE`. */
  readonly method: string;
  /** The collection's URL for a create, and otherwise the row's. */
  readonly url: string;
  /** The draft or the changes; `undefined` for a remove. */
  readonly body?: object;
  /** Headers to send with the write. Plain REST has none. */
  readonly headers?: Readonly<Record<string, string>>;
  /**
   * The version that the row must still have, if the source has a version field. A dialect whose
   * server can test it adds that test, and reports a miss as a 404 or a `conflict`.
   */
  readonly version?: { readonly field: string; readonly value: AdkValue };
}

/** A read of rows by their ids. */
export interface AdkDialectLookup {
  /** The whole URL, already encoded. */
  readonly url: string;
  /** Headers to send with the read. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** One write to many rows. */
export interface AdkDialectBulk {
  /** The collection's URL, with its own query string. */
  readonly collection: string;
  /** At least one id, and none twice. */
  readonly ids: readonly ID[];
  /** What to change in each row; `undefined` for a remove. */
  readonly changes?: object;
  /** The types that the source was given. */
  readonly fields?: AdkFields;
  /** Sends one request, and never repeats it. A refusal rejects with an `AdkError`. */
  send(
    request: Pick<AdkDialectWrite, 'method' | 'url' | 'body' | 'headers'>,
  ): Promise<AdkDialectReply>;
}

/** What the reply to a write holds. */
export interface AdkDialectWritten {
  /** The stored row, which the source checks. */
  row?: unknown;
  /** For a create without a row: the fields that identify it, to be added to the draft. */
  key?: object;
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
  /** Says that the rest of the body is not for users, so the source reads no common shape in it. */
  final?: boolean;
}

/** How one kind of back end spells a query and its answer. It keeps no state. */
export interface AdkDialect {
  /**
   * With `where`, `request` gets conditions; otherwise the source refuses them. They come simplified:
   * `not` stands only around a test of a field, and no test is `ne`, `notIn`, `notEmpty` or `between`.
   */
  readonly supports?: { readonly where?: boolean };
  /**
   * Translates a query, apart from its `params`, which the source adds. Throw an `AdkError` of kind
   * `unsupported` for what the back end cannot express.
   *
   * @param others The parameters that go along: the URL's own and the query's `params`.
   * @param fields The types that the source was given.
   */
  request(query: AdkQuery, others: URLSearchParams, fields?: AdkFields): AdkDialectRequest;
  /**
   * Finds the rows and the total, or returns `undefined` if the reply is not a collection. A dialect
   * that gives `nextCursor` and can also jump to a page must give `page` too.
   */
  read(reply: AdkDialectReply, query: AdkQuery): AdkResult<unknown> | undefined;
  /** The field that holds a row's id: `id` unless given. */
  readonly idField?: string;
  /**
   * Spells the read of one row, or returns `null` if no row can have this id. Without it, the row is
   * read at the URL to which `write` sends a `PATCH` or `PUT`.
   */
  requestOne?(collection: string, id: ID, fields?: AdkFields): AdkDialectLookup | null;
  /**
   * Finds the row in the reply to that read, or returns `null` if it says that there is none. Without
   * it, or with `undefined`, the source looks in the body and its envelope.
   */
  readOne?(reply: AdkDialectReply): unknown;
  /** Whether a 400 or 422 says that the id does not suit the key's type, so that no row has it. */
  refusesId?(reply: AdkDialectReply, id: ID): boolean;
  /**
   * Spells the read of exactly these rows, whose reply goes to `read`. Without it, the source tries a
   * filter on `idField`, and reads the rows one by one if that does not work.
   */
  requestMany?(collection: string, ids: readonly ID[], fields?: AdkFields): AdkDialectLookup;
  /** Returns what this back end needs changed in a write. Without it, writes are plain REST. */
  write?(
    write: AdkDialectWrite,
    fields?: AdkFields,
  ): Partial<Omit<AdkDialectWrite, 'collection' | 'id' | 'version'>>;
  /**
   * Reads the reply to `write`, which is still in its plain form. Throw an `AdkError` if nothing was
   * written. Returning `undefined` takes the body for the row, or else the id from `Location`.
   */
  readWrite?(reply: AdkDialectReply, write: AdkDialectWrite): AdkDialectWritten | undefined;
  /** Changes many rows through a bulk endpoint. Each row that was not written must be in `failed`. */
  updateMany?(bulk: AdkDialectBulk): Promise<AdkManyResult<unknown>>;
  /** Deletes many rows, in the same way. Without these two, rows are written one by one. */
  removeMany?(bulk: AdkDialectBulk): Promise<AdkManyResult<unknown>>;
  /**
   * Explains a refused read or write. It may trust the body: a throw counts as `undefined`. The
   * source looks for what is left out in the common shapes, such as `{ message, errors }`.
   */
  readError?(reply: AdkDialectReply): AdkDialectError | undefined;
  /**
   * For a back end that may send one page in several replies: joins them into the one that `read`
   * gets. `follow` requests a link from `nextLink`.
   */
  gather?(
    first: AdkDialectReply,
    query: AdkQuery,
    follow: (link: AdkNextLink) => Promise<AdkDialectReply>,
  ): Promise<AdkDialectReply>;
  /** Says that the back end never caps the page size, so a short page is no sign of a cap. */
  readonly uncapped?: boolean;
  /** The headers that `read` uses, so that server-side rendering hands them to the browser. */
  readonly replyHeaders?: readonly string[];
}
