import type { AdkError, ID } from '@adk/state';
import type { AdkConnector } from './connector';
import type { AdkArrangement } from './hooks';

/** What every entry of a row model has. */
interface Entry {
  /** Unique within the model. For a row it is the row's id. */
  readonly id: ID;
  /** How deep it lies, from 0. */
  readonly depth: number;
}

/** A row, which is also in the collection's list. */
export interface AdkRowEntry<T> extends Entry {
  /** Says that it is a row. */
  readonly kind: 'row';
  /** The row, with its pending edits. */
  readonly row: T;
  /** Whether its children are shown; `undefined` if it has none. */
  readonly expanded?: boolean;
  /** Why it is shown at the top, although it names a parent. */
  readonly problem?: 'orphan' | 'cycle';
}

/** The heading of the rows that share a value. */
export interface AdkGroupEntry extends Entry {
  /** Says that it is a group. */
  readonly kind: 'group';
  /** The field that the rows share. */
  readonly key: string;
  /** Its value; `null` for the rows in which it is empty. */
  readonly value: unknown;
  /** How many rows it holds, at any depth. */
  readonly count: number;
  /** By field, what its rows add up to. */
  readonly aggregates: Readonly<Record<string, unknown>>;
  /** Whether its rows are shown. */
  readonly expanded: boolean;
}

/** The place of a row that has not been read yet. */
export interface AdkPlaceholderEntry extends Entry {
  /** Says that it is a placeholder. */
  readonly kind: 'placeholder';
  /** Why the reading failed, if it has. */
  readonly error?: AdkError;
}

/** One line of a table. */
export type AdkEntry<T> = AdkRowEntry<T> | AdkGroupEntry | AdkPlaceholderEntry;

/**
 * What a table draws: a flat sequence of entries. It makes an entry only when asked, so it is cheap
 * at any length. It is a view, not a copy: after a change, read its signal again for a new one.
 */
export interface AdkRowModel<T> extends Iterable<AdkEntry<T>> {
  /** How many entries there are. */
  readonly length: number;
  /** The entry at `index`; `undefined` if there is none. */
  at(index: number): AdkEntry<T> | undefined;
  /** Where the entry with this id is; -1 if it is not shown or not loaded. */
  indexOf(id: ID): number;
}

/** What the piece that arranges the rows offers to whatever draws them. Its reads are signals. */
export interface AdkRowsHook<T = object> {
  /** The entries as they are now. */
  rows(): AdkRowModel<T>;
  /** Whether it arranges the rows at present, as groups do only with a key. Left out, it does. */
  active?(): boolean;
  /** Why it cannot arrange the rows, for the user. It counts also while the piece is not active. */
  error?(): AdkError | null;
  /** Opens or closes an entry. Only a piece whose entries nest has it. */
  toggle?(id: ID): void;
  /** Hears which entries are in view, from `start` up to `end`, and which others must stay loaded. */
  show?(start: number, end: number, kept?: readonly number[]): void;
  /** Reads the rows of failed placeholders again. */
  retry?(): void;
  /** The ids of all the rows in a group; `null` if they are not all known. */
  idsIn?(group: ID): readonly ID[] | null;
  /** By field, what all the matching rows add up to; `null` if that is not known. */
  totals?(): Readonly<Record<string, unknown>> | null;
  /** What it is asked to arrange by. A change makes a long local view busy, as a new sort does. */
  choice?(): unknown;
  /** Works ahead, in short steps, on the rows that a busy local view will show next. */
  prepare?(next: AdkArrangement<object>): Iterable<void>;
}

/** A row model from its length and two functions. `at` gets only indexes within it. */
export function adkRowModel<T>(
  length: number,
  at: (index: number) => AdkEntry<T> | undefined,
  indexOf: (id: ID) => number,
): AdkRowModel<T> {
  return {
    length,
    at: (index) =>
      Number.isInteger(index) && index >= 0 && index < length ? at(index) : undefined,
    indexOf,
    *[Symbol.iterator]() {
      for (let index = 0; index < length; index++) {
        const entry = at(index);
        if (entry) yield entry;
      }
    },
  };
}

/**
 * The rows of a collection as its pieces arrange them: by groups, a hierarchy or a window, else by
 * the local view, else as the list holds them. It reads signals.
 */
export function adkRowsOf<T extends object>(connector: AdkConnector): AdkRowsHook<T> {
  const arranged = connector.hooks('rows').find((hook) => hook.active?.() ?? true);
  const { rows = () => listedRows(connector), show } = connector.hooks('view')[0] ?? {};
  return (arranged ?? { rows, show }) as AdkRowsHook<T>;
}

function listedRows(connector: AdkConnector): AdkRowModel<object> {
  const list = connector.list();
  const ids = connector.hooks('shownIds')[0]?.() ?? list?.ids() ?? [];
  return adkRowModel(
    ids.length,
    (index) => ({ kind: 'row', id: ids[index], depth: 0, row: list!.get(ids[index])! }),
    (id) => ids.findIndex((each) => each === id || `${each}` === `${id}`),
  );
}
