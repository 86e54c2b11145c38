import type { AdkError, ID } from '@adk/state';
import type { AdkWriteError, AdkWrites } from '@adk/state/collection';
import type { AdkRecord } from '@adk/state/record';
import { filter, firstValueFrom, Subject, takeUntil } from 'rxjs';
import type { Draft } from './draft';
import { joined, type Attempt } from './left-saves';
import { ServerErrors } from './server-errors';

/** The saves of one row in one form, from when it is opened or reset. */
export class Editing<T extends object> {
  /** The row's members that this form has tried to save. */
  readonly written = new Set<string>();
  submit?: Promise<boolean>;
  /** The field errors of the last failure that are on no control. */
  unplaced: AdkError['fieldErrors'] = {};

  readonly #errors = new ServerErrors();
  readonly #ending = new Subject<void>();
  #ended = false;
  #rowKey: string;
  #attempt?: Attempt<T>;
  /** The last save, if the server refused it. */
  #refusal?: AdkWriteError<T>;
  /** Ends the wait for the save under way, once an outbox has it and cannot send it. */
  #onWaiting?: () => void;
  /** The last failure from an earlier visit that this form has taken up. */
  #resumed?: AdkWriteError<T>;

  constructor(
    readonly record: AdkRecord<T>,
    readonly draft: Draft<T>,
    private readonly writes: AdkWrites<T>,
    private readonly leftSaves: Map<string, Attempt<T>>,
  ) {
    this.#rowKey = rowKeyOf(record);
  }

  /** Whether the record still shows this row. */
  isCurrent(): boolean {
    return this.#rowKey === rowKeyOf(this.record) && !this.#ended;
  }

  /** Counts the save under way as done if it waits in an outbox. Call this before `isCurrent`. */
  checkWaiting(): void {
    if (!this.#onWaiting || !this.record.waiting()) return;
    // A new row has just got its temporary id.
    this.#rowKey ||= rowKeyOf(this.record);
    this.#onWaiting();
  }

  /** The record's failure, if it is about something that this form has tried to save. */
  failure(): AdkWriteError<T> | null {
    const failure = this.record.failure();
    if (!this.isCurrent() || !failure) return null;
    return Object.keys(failure.changes).some((name) => this.written.has(name)) ? failure : null;
  }

  /** Takes up this row's save from a form that has closed or from an outbox, once that save has failed. */
  resume(): void {
    const { record, draft } = this;
    const failure = record.failure();
    if (!draft.row || this.submit || record.saving() || record.waiting()) return;
    const isUnseen = failure?.restored && failure !== this.#resumed;
    const left = isUnseen ? draft.attemptOf(failure.changes) : this.leftSaves.get(this.#rowKey);
    if (!left) return;
    if (isUnseen) this.#resumed = failure;
    this.leftSaves.delete(this.#rowKey);
    const fields = failure ? draft.restore(left, failure.changes) : [];
    if (!failure || !fields.length) return;
    this.#attempt = left;
    for (const { path } of fields) this.written.add(path[0]);
    const keys = fields.map(({ key }) => key);
    this.#fail(failure, keys, draft.form.getRawValue());
  }

  /** Resolves to the row's id if it was saved. `sync` brings the form up to date after a wait. */
  async save(sync: () => void): Promise<ID | undefined> {
    const { record, draft } = this;
    const { form } = draft;
    this.#errors.clear();
    form.markAllAsTouched();
    if (form.pending) {
      const checked = form.statusChanges.pipe(filter((status) => status !== 'PENDING'));
      await firstValueFrom(checked.pipe(takeUntil(this.#ending)), { defaultValue: null });
      if (!this.#ended) sync();
      if (this.#ended) return undefined;
    }
    const isNew = record.id() === null;
    // Without the row, a nested object would be sent without its other members.
    if (form.invalid || (!isNew && !draft.row && !this.written.size)) return undefined;

    const fields = isNew ? draft.enabled() : draft.changed();
    const [sent, raw] = [draft.read(fields), form.getRawValue() as unknown];
    const changes = draft.members(fields, sent);
    this.#giveUpRefusal();
    for (const name of Object.keys(changes)) this.written.add(name);
    const attempt = (this.#attempt = draft.send(sent));
    const answer = isNew
      ? record.create(changes)
      : record.save(changes, { seen: draft.members(draft.clashes()) });
    const waits = new Promise<null>((resolve) => (this.#onWaiting = () => resolve(null)));
    const result = await Promise.race([answer, waits]);
    this.#onWaiting = undefined;

    if (!result) return this.#leaveToOutbox(attempt);
    if (result.ok) {
      this.#attempt = undefined;
      if (this.leftSaves.get(this.#rowKey) === attempt) this.leftSaves.delete(this.#rowKey);
      if (isNew && record.id() === result.id) this.#rowKey = rowKeyOf(record);
      if (this.isCurrent()) draft.confirm(sent, record.value());
      return result.id;
    }
    if (this.isCurrent()) this.#fail(result.error, [...sent.keys()], raw);
    return undefined;
  }

  /** With `handOver`, the row's next form takes up a save that is still unconfirmed. */
  end(handOver: boolean): void {
    this.#ended = true;
    this.#giveUpRefusal();
    if (handOver && this.#attempt && this.#rowKey) this.leftSaves.set(this.#rowKey, this.#attempt);
    this.#errors.clear();
    this.#ending.next();
  }

  /** If the server refuses the save later, `resume` puts it back into the form. */
  #leaveToOutbox(attempt: Attempt<T>): ID | undefined {
    const earlier = this.leftSaves.get(this.#rowKey);
    this.leftSaves.set(this.#rowKey, earlier ? joined(earlier, attempt) : attempt);
    this.#attempt = undefined;
    if (!this.isCurrent()) return undefined;
    this.draft.confirm(attempt.sent, this.record.value());
    return this.record.id()!;
  }

  #fail(failure: AdkWriteError<T>, keys: string[], raw: unknown): void {
    this.unplaced = this.#errors.place(this.draft.form, failure.fieldErrors, raw);
    if (failure.outcome === 'refused') this.#refusal = failure;
    else for (const key of keys) this.draft.unsure.add(key);
  }

  /**
   * A save that may have been stored stays a failure, as does what another screen was refused. So
   * does a new row that had waited in an outbox, since its failure is all that is left of it.
   */
  #giveUpRefusal(): void {
    const failure = this.#refusal;
    if (!failure) return;
    this.#refusal = undefined;
    const isOwn = Object.keys(failure.changes).every((name) => this.written.has(name));
    const hadWaited = failure.operation === 'create' && !!this.#rowKey;
    if (!isOwn || hadWaited || this.draft.unsure.size) return;
    this.#attempt = undefined;
    this.writes.dismiss(failure);
  }
}

/** Tells rows apart, also those with one id on two resources. It is empty for a new row. */
export function rowKeyOf(record: Pick<AdkRecord, 'id' | 'resource'>): string {
  return record.id() === null ? '' : JSON.stringify([record.resource(), `${record.id()}`]);
}
