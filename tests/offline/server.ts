import { AdkError, type AdkSource, type AdkWriteOptions, type ID } from '@adk/state';
import type { AdkLiveEvent } from '@adk/state/live';

export interface Item {
  id: ID;
  version: number;
  name: string;
  quantity?: number;
  note?: string;
  parent?: ID;
}

export interface Call {
  kind: 'get' | 'getOne' | 'create' | 'update' | 'remove';
  id?: ID;
  changes?: Partial<Item>;
  options?: AdkWriteOptions<Item>;
}

export const refusal = (status: number, details = {}) =>
  new AdkError('http', `Status ${status}.`, { status, ...details });

export const lost = () => new AdkError('network', 'The connection was lost.');

/** A table with versions, which answers a repeated idempotency key with its first reply. */
export class Server {
  readonly #replies = new Map<string, unknown>();
  #lastId = 0;

  readonly rows = new Map<ID, Item>();
  /** The writes that have changed something, oldest first. */
  readonly applied: Call[] = [];
  onChange: (event: AdkLiveEvent<Item>) => void = () => undefined;

  constructor(names: readonly string[]) {
    for (const name of names) this.#put({ id: ++this.#lastId, version: 1, name, quantity: 1 });
  }

  /** The reply, or the error. */
  answer(call: Call): unknown {
    const key = call.options?.idempotencyKey;
    if (key && this.#replies.has(key)) return this.#replies.get(key);
    const reply = this.#handle(call);
    if (call.kind.startsWith('get') || reply instanceof AdkError) return reply;
    this.applied.push(call);
    if (key) this.#replies.set(key, reply);
    return reply;
  }

  #handle({ kind, id, changes, options }: Call): unknown {
    if (kind === 'get') return { items: [...this.rows.values()], total: this.rows.size };
    if (kind === 'create') return this.#put({ ...changes, id: ++this.#lastId, version: 1 } as Item);
    const row = this.rows.get(id!);
    if (!row) return refusal(404);
    if (kind === 'getOne') return row;
    if (options?.before && options.before.version !== row.version)
      return new AdkError('conflict', 'Someone else changed it.', { status: 409, current: row });
    const version = row.version + 1;
    if (kind === 'update') return this.#put({ ...row, ...changes, version });
    this.rows.delete(id!);
    return void this.onChange({ type: 'remove', id: id!, version });
  }

  #put(row: Item): Item {
    this.rows.set(row.id, row);
    this.onChange({ type: 'put', row });
    return row;
  }
}

/** A source whose calls go through `send`, which resolves to the server's answer. */
export function sourceOver(
  send: (call: Call) => unknown,
  { key = 'items', versions = false } = {},
): AdkSource<Item> {
  const ask = async (call: Call) => {
    const answer = await send(call);
    if (answer instanceof AdkError) throw answer;
    return structuredClone(answer) as never;
  };
  return {
    key: () => key,
    supports: { versions },
    get: () => ask({ kind: 'get' }),
    getOne: (id) => ask({ kind: 'getOne', id }),
    create: (changes, options) => ask({ kind: 'create', changes, options }),
    update: (id, changes, options) => ask({ kind: 'update', id, changes, options }),
    remove: (id, options) => ask({ kind: 'remove', id, options }),
  };
}
