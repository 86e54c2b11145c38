import { AdkError, type AdkQuery, type AdkSource, type ID } from '@adk/state';
import { range } from '../collection';

/** `tag` names a row whatever its id or server. Every write sets `a` or `b` to a new number. */
export interface Item {
  id: ID;
  tag: number;
  a: number;
  b: number;
}

export const FIELDS = ['a', 'b'] as const;
export type Bounds = { min?: number; max?: number } | undefined;

export const within = (row: Item, bounds: Bounds) =>
  row.b >= (bounds?.min ?? 0) && row.b <= (bounds?.max ?? Infinity);

/** An error with this status, or with 0 a network error. */
export const errorOf = (status: number) =>
  status ? new AdkError('http', `Status ${status}.`, { status }) : new AdkError('network', 'Lost.');

/** One table. Its ids start at 1 on every server, and are never used twice. */
export class Server {
  readonly rows = new Map<ID, Item>();
  /** By id, every version that a row has had, oldest first. */
  readonly history = new Map<ID, Item[]>();

  constructor(
    readonly name: string,
    count: number,
    firstTag: number,
  ) {
    for (const n of range(1, count)) this.insert({ tag: firstTag + n, a: 20 - n, b: (n % 3) * 30 });
  }

  insert(fields: Partial<Item>): Item {
    return this.put({ ...fields, id: this.history.size + 1 } as Item);
  }

  put(row: Item): Item {
    this.rows.set(row.id, row);
    this.history.set(row.id, [...(this.history.get(row.id) ?? []), row]);
    return row;
  }

  matching({ filters, sort }: AdkQuery): Item[] {
    const rows = [...this.rows.values()].filter((row) => within(row, filters?.['b'] as Bounds));
    const sign = sort?.[0]?.direction === 'desc' ? -1 : 1;
    return sort?.length ? rows.sort((x, y) => sign * (x.a - y.a)) : rows;
  }

  answer({ kind, id, changes, query = {} }: Call): unknown {
    if (kind === 'get') {
      const { page = 1, limit = 1000 } = query;
      const rows = this.matching(query);
      return { items: rows.slice((page - 1) * limit, page * limit), total: rows.length };
    }
    if (kind === 'create') return this.insert(changes!);
    const row = this.rows.get(id!);
    if (!row) return errorOf(404);
    if (kind === 'getOne') return row;
    return kind === 'update' ? this.put({ ...row, ...changes }) : void this.rows.delete(id!);
  }
}

interface Call {
  kind: 'get' | 'getOne' | 'create' | 'update' | 'remove';
  id?: ID;
  changes?: Partial<Item>;
  query?: AdkQuery;
}

/** A request, which the server may handle well before its reply arrives. */
export class Request {
  handled = false;
  hung = false;
  /** What the server answered. */
  answer: unknown;
  /** What reached the app. */
  reply?: { error?: AdkError; at: number; requestsSoFar: number };
  readonly promise: Promise<never>;
  #settle!: (error?: AdkError) => void;

  constructor(
    readonly server: Server,
    readonly call: Call,
    readonly sender: object,
    private readonly all: readonly Request[],
  ) {
    this.promise = new Promise((resolve, reject) => {
      this.#settle = (error) => (error ? reject(error) : resolve(this.answer as never));
    });
  }

  handle(): void {
    if (!this.handled) this.answer = this.server.answer(this.call);
    this.handled = true;
  }

  /** Delivers the server's answer, or `error` in its place. */
  deliver(error?: AdkError): void {
    if (!error) this.handle();
    error ??= this.answer instanceof AdkError ? this.answer : undefined;
    this.reply = { error, at: Date.now(), requestsSoFar: this.all.length };
    this.#settle(error);
  }
}

/** Holds every request until a schedule answers it. */
export class Network {
  readonly requests: Request[] = [];
  onWrite: (request: Request) => void = () => undefined;

  /** The requests that can be answered. */
  get open(): Request[] {
    return this.requests.filter(({ reply, hung }) => !reply && !hung);
  }

  /** A source that follows `server`, as one with a bound URL does. */
  source(server: () => Server, sender: object, pinnable: boolean): AdkSource<Item> {
    const send = (call: Call) => {
      const request = new Request(server(), call, sender, this.requests);
      this.requests.push(request);
      if (!call.kind.startsWith('get')) this.onWrite(request);
      return request.promise;
    };
    const pin = () => {
      const pinned = server();
      return this.source(() => pinned, sender, false);
    };
    return {
      key: () => server().name,
      get: (query) => send({ kind: 'get', query }),
      getOne: (id) => send({ kind: 'getOne', id }),
      create: (changes) => send({ kind: 'create', changes }),
      update: (id, changes) => send({ kind: 'update', id, changes }),
      remove: (id) => send({ kind: 'remove', id }),
      ...(pinnable && { adkPin: pin }),
    };
  }
}
