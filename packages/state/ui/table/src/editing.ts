import type { AdkError, ID } from '@adk/state';
import type { AdkWriteResult } from '@adk/state/collection';
import { KeyedNotifier, Notifier, patched, say } from '@adk/state/internal';
import type { AdkShownFailure } from '@adk/state/ui/controls';
import type { AdkCellEdit } from './column';
import type { Column } from './layout';
import { changesAt } from './paths';
import type { Pieces } from './pieces';
import { judge, type Language } from './rules';
import { sameValue, toEditor } from './values';

/** An open editor. */
export interface Draft {
  /** What the editor holds when it is rendered. */
  held: unknown;
  /** What it held when it opened or was refused. Leaving that value unchanged saves nothing. */
  readonly initial: unknown;
  /** Why the value was refused. */
  readonly error?: string;
  /** The cell's value as the user last saw it. */
  readonly seen: unknown;
  /** The value that the server refused. The editor lasts while the row's failure holds it. */
  readonly rejected?: { readonly value: unknown };
}

/** What editing needs from its table. */
interface EditingContext<T> {
  readonly language: Language;
  emit(edit: AdkCellEdit<T>): void;
  /** Whether the table still shows the collection and resource that these editors belong to. */
  isCurrent(): boolean;
  /** The ids of the rows on screen. */
  shownIds(): readonly ID[];
  /** Whether the row has been removed, and is on screen only for its editor. */
  isRemoved(id: ID): boolean;
}

/**
 * A table's open editors for one resource of one collection. They are kept apart from the rows,
 * because an edit can sort its row off the page before the server rejects it.
 */
export class Editing<T extends object> {
  readonly #drafts = new Map<string, { id: ID; column: Column<T>; draft: Draft }>();
  readonly #latestSaves = new Map<string, unknown>();
  /** Edits that their rows have yet to take in. A row that a load drops has no other source for them. */
  readonly #unshown = new Map<ID, Partial<T>>();
  readonly #scrolledAway = new WeakSet<Draft>();
  readonly #rows = new KeyedNotifier();
  readonly #anyRow = new Notifier();

  constructor(
    private readonly pieces: Pieces<T>,
    private readonly context: EditingContext<T>,
  ) {}

  /** Whether the table still shows the rows that these editors are for. */
  get current(): boolean {
    return this.context.isCurrent();
  }

  /** The cell's open editor. It wakes the readers of that row alone. */
  draft(id: ID, column: Column<T>): Draft | undefined {
    this.#rows.track(this.pieces.trackId(id));
    const draft = this.#drafts.size ? this.#drafts.get(this.#cell(id, column))?.draft : undefined;
    if (!draft?.rejected) return draft;
    const failed = this.pieces.mutations?.error(id)?.changes;
    if (!failed || !Object.hasOwn(failed, column.path[0])) return undefined;
    return sameValue(column.read(failed as T), draft.rejected.value) ? draft : undefined;
  }

  /** Why the draft cannot be saved, if that is so. */
  errorOf(id: ID, draft: Draft): string | undefined {
    const { isRemoved, language } = this.context;
    return isRemoved(id) ? say(language.labels.rowRemoved) : draft.error;
  }

  /** The `trackId` of each row with an editor whose text was never sent. */
  typedIn(): ReadonlySet<ID> {
    this.#anyRow.track();
    const unsent = [...this.#drafts.values()].filter(({ draft }) => !draft.rejected);
    return new Set(unsent.map(({ id }) => this.pieces.trackId(id)));
  }

  /** The server's rejections that editors on screen show. */
  shownFailures(isEditable: (key: string) => boolean): AdkShownFailure[] {
    this.#anyRow.track();
    return [...this.#drafts.values()].flatMap(({ id, column }) => {
      const draft = this.draft(id, column);
      const inView = draft?.rejected && !this.#scrolledAway.has(draft);
      const shown = inView && isEditable(column.key) && this.#isShown(id);
      const failure = shown && this.pieces.mutations?.error(id);
      return failure ? [{ failure, field: column.path[0] }] : [];
    });
  }

  /** Notes whether an editor can be seen. A rejection in one that cannot is left to a notice. */
  setInView(draft: Draft, inView: boolean): void {
    this.#anyRow.notify();
    if (inView) this.#scrolledAway.delete(draft);
    else this.#scrolledAway.add(draft);
  }

  /** The list's row or, for one that is held on screen without it, the `last` shown with its edits. */
  rowToShow(id: ID, last: T | undefined): T | undefined {
    const row = this.pieces.list.get(id);
    if (row && !this.#unshown.size) return row;
    const key = this.pieces.trackId(id);
    const changes = this.#unshown.get(key);
    this.#unshown.delete(key);
    if (row) return row;
    this.#rows.track(key);
    return last && changes ? patched(last, changes) : last;
  }

  open(id: ID, column: Column<T>, onScreen: T): void {
    const row = this.#row(id, onScreen);
    if (!row || this.draft(id, column)) return;
    const held = toEditor(column, row, this.context.language.locale);
    this.#set(id, column, { held, initial: held, seen: column.read(row) });
  }

  /** Closes the editor, and takes its field out of the failure that it showed. */
  cancel(id: ID, column: Column<T>): void {
    const rejected = this.draft(id, column)?.rejected;
    this.#set(id, column, undefined);
    if (rejected) this.pieces.mutations?.dismiss(id, column.path[0] as keyof T & string);
  }

  /** Saves what the editor holds. A refused value is tried again only with `retry`, which Enter sets. */
  save(id: ID, column: Column<T>, onScreen: T, held: unknown, retry: boolean): void {
    const row = this.#row(id, onScreen);
    const draft = this.draft(id, column);
    if (!row || !draft || !this.current) return;
    if (sameValue(held, draft.initial)) {
      if (draft.error === undefined) return this.cancel(id, column);
      if (!retry) return;
    }
    if (this.context.isRemoved(id)) return;
    const verdict = judge(column, row, held, true, this.context.language);
    if (verdict.error !== undefined) {
      return this.#set(id, column, { ...draft, held, initial: held, error: verdict.error });
    }
    const { value } = verdict;
    if (sameValue(value, column.read(row))) return this.cancel(id, column);
    if (!sameValue(column.read(row), draft.seen)) {
      const error = this.#changedMeanwhile(column, row);
      return this.#set(id, column, {
        ...draft,
        held,
        initial: held,
        error,
        seen: column.read(row),
      });
    }
    const changes = changesAt(row, column.path, value) as Partial<T>;
    this.#write(id, column, row, changes, held);
    this.#show(id, changes);
    this.#set(id, column, undefined);
    this.context.emit({ row, key: column.key, value, changes });
  }

  #write(id: ID, column: Column<T>, row: T, changes: Partial<T>, held: unknown): void {
    const { list, mutations } = this.pieces;
    if (!mutations) return list.patch(id, changes);
    const cell = this.#cell(id, column);
    // A test's mock may return nothing.
    const save = Promise.resolve<AdkWriteResult<T> | undefined>(mutations.update(id, changes));
    this.#latestSaves.set(cell, save);
    void save.then((result) => {
      if (this.#latestSaves.get(cell) !== save) return;
      this.#latestSaves.delete(cell);
      if (result?.ok) this.#show(id, changes);
      if (result?.ok !== false || result.error.operation !== 'update') return;
      const field = column.path[0] as keyof T;
      const theirs = result.error.conflict?.theirs;
      this.#show(id, { [field]: (theirs ?? row)[field] } as Partial<T>);
      if (result.error.kind === 'cancelled') return;
      // Someone who is editing the cell again keeps what they are typing.
      if (this.draft(id, column)) return;
      const error = theirs
        ? this.#changedMeanwhile(column, theirs)
        : this.#messageOf(result.error, column);
      const seen = column.read(theirs ?? this.pieces.list.get(id) ?? row);
      const rejected = { value: column.read(changes as T) };
      this.#set(id, column, { held, initial: held, error, seen, rejected });
    });
  }

  #changedMeanwhile(column: Column<T>, row: T): string {
    const { labels, locale } = this.context.language;
    const held = toEditor(column, row, locale);
    const text = typeof held === 'object' ? '' : String(held ?? '');
    return say(labels.changedMeanwhile, { text, value: column.read(row) });
  }

  #messageOf(error: AdkError, { key, path }: Column<T>): string {
    const field = [key, path[0]].find((name) => Object.hasOwn(error.fieldErrors, name)) ?? key;
    return say(this.context.language.labels.saveFailed, { error, field });
  }

  #row(id: ID, onScreen: T): T | undefined {
    return this.pieces.list.get(id) ?? (this.#isShown(id) ? onScreen : undefined);
  }

  #isShown(id: ID): boolean {
    if (!this.current) return false;
    const [ids, key] = [this.context.shownIds(), this.pieces.trackId(id)];
    // A created row may have got its real id since.
    return ids.includes(id) || ids.some((each) => this.pieces.trackId(each) === key);
  }

  #show(id: ID, changes: Partial<T>): void {
    const key = this.pieces.trackId(id);
    this.#unshown.set(key, { ...this.#unshown.get(key), ...changes });
    if (!this.pieces.list.get(id)) this.#rows.notify(key);
  }

  #set(id: ID, column: Column<T>, draft: Draft | undefined): void {
    this.#anyRow.notify();
    this.#rows.notify(this.pieces.trackId(id));
    if (draft) this.#drafts.set(this.#cell(id, column), { id, column, draft });
    else this.#drafts.delete(this.#cell(id, column));
  }

  #cell(id: ID, column: Column<T>): string {
    return JSON.stringify([this.pieces.trackId(id), column.key]);
  }
}
