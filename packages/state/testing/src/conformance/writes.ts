import {
  AdkError,
  type AdkManyResult,
  type AdkSource,
  type AdkSourceExtras,
  type ID,
} from '@adk/state';
import { fieldOf, fieldReader, withFieldErrors } from '@adk/state/internal';
import { spelling } from './compare';
import type { AdkConformanceOptions, Row } from './options';
import type { Random } from './random';
import { AWKWARD, freshValue } from './values';

/** Makes rows of its own and changes them, and checks that the server holds exactly what it was sent. */
export class Writes {
  /** What each row must hold, by its id as text. */
  readonly #expected: Map<string, Row>;
  readonly #own = new Set<ID>();

  constructor(
    private readonly source: AdkSource<unknown>,
    rows: readonly Row[],
    private readonly random: Random,
    private readonly options: AdkConformanceOptions,
  ) {
    if (!source.create || !source.update || !source.remove) {
      throw new Error('checkConformance: writes needs a source with create, update and remove.');
    }
    this.#expected = new Map(rows.map((row) => [`${row.id}`, row]));
  }

  /** Creates a row for each awkward text. */
  async create(): Promise<void> {
    const { writes, idKey = 'id' } = this.options;
    for (const text of AWKWARD) {
      const draft = { ...this.#values(this.#keys(), text), ...writes };
      const id = fieldReader(idKey)(await this.source.create!(draft).catch(explain)) as ID;
      this.#own.add(id);
      this.#expected.set(`${id}`, { ...draft, id });
    }
  }

  /** Edits about half of its rows, and removes some others. */
  async change(): Promise<void> {
    for (const id of [...this.#own]) {
      const keys = this.#keys().filter(() => this.random.oneIn(2));
      if (this.random.oneIn(5)) await this.#remove(id);
      else if (keys.length && this.random.oneIn(2)) {
        const changes = this.#values(keys, this.random.pick(AWKWARD));
        await this.source.update!(id, changes);
        this.#expected.set(`${id}`, { ...this.#expected.get(`${id}`)!, ...changes });
      }
    }
  }

  /** Edits some of its rows and removes others, through the bulk methods that the source offers. */
  async changeMany(): Promise<void> {
    const source: AdkSource<unknown> & AdkSourceExtras<unknown> = this.source;
    const offers = (method: 'updateMany' | 'removeMany'): boolean =>
      !!source[method] && (source.adkOffers?.(method) ?? true);
    const [edited, removed] = [[...this.#own].slice(0, 3), [...this.#own].slice(3, 6)];
    if (offers('updateMany')) {
      const changes = this.#values(this.#keys(), this.random.pick(AWKWARD));
      checkNoneFailed('updateMany', await source.updateMany!({ ids: edited }, changes));
      for (const id of edited) Object.assign(this.#expected.get(`${id}`)!, changes);
    }
    if (offers('removeMany')) {
      checkNoneFailed('removeMany', await source.removeMany!({ ids: removed }));
      for (const id of removed) this.#forget(id);
    }
  }

  async removeAll(): Promise<void> {
    for (const id of [...this.#own]) await this.#remove(id);
  }

  /** Throws unless `rows` are the earlier ones, untouched, and its own as they were written. */
  check(rows: readonly Row[], after: string): void {
    const { fields } = this.options;
    const stored = new Map(rows.map((row) => [`${row.id}`, row]));
    const spell = (row: Row | undefined): string | undefined =>
      row && JSON.stringify(this.#keys().map((key) => spelling(row[key], key, fields)));
    for (const id of new Set([...stored.keys(), ...this.#expected.keys()])) {
      const [got, wanted] = [stored.get(id), this.#expected.get(id)];
      if (spell(got) === spell(wanted)) continue;
      const [is, should] = [got, wanted].map((row) => (row ? JSON.stringify(row) : 'absent'));
      throw new Error(
        `checkConformance: after ${after}, row ${id} is ${is}. It should be ${should}.`,
      );
    }
  }

  async #remove(id: ID): Promise<void> {
    await this.source.remove!(id);
    this.#forget(id);
  }

  #forget(id: ID): void {
    this.#own.delete(id);
    this.#expected.delete(`${id}`);
  }

  /** The fields that are written: not the id, a nested one, or one that `writes` fixes. */
  #keys(): string[] {
    const { fields, idKey = 'id', writes = {} } = this.options;
    return Object.keys(fields).filter(
      (key) => key !== idKey && !key.includes('.') && !Object.hasOwn(writes, key),
    );
  }

  #values(keys: readonly string[], text: string): Record<string, unknown> {
    const entries = keys.map((key) => {
      const { type, nullable } = fieldOf(this.options.fields, key)!;
      if (nullable && this.random.oneIn(4)) {
        return [key, type === 'text' && this.random.oneIn(2) ? '' : null];
      }
      return [key, type === 'text' ? text : freshValue(type, this.random)];
    });
    return Object.fromEntries(entries);
  }
}

function checkNoneFailed(method: string, result: AdkManyResult<unknown> | void): void {
  const failure = result?.failed?.[0];
  if (!failure) return;
  const { id, error } = failure;
  throw new Error(`checkConformance: ${method} failed for row ${id}. ${error.message}`, {
    cause: error,
  });
}

function explain(cause: unknown): never {
  const reason = cause instanceof AdkError ? withFieldErrors(cause) : String(cause);
  throw new Error(
    `checkConformance: a row could not be created. ${reason} Give what else a new row needs in writes.`,
    { cause },
  );
}
