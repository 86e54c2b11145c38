import {
  ChangeDetectorRef,
  computed,
  Directive,
  effect,
  EnvironmentInjector,
  inject,
  input,
  output,
  signal,
  untracked,
  type AfterContentChecked,
  type EffectRef,
  type OnDestroy,
  type OnInit,
  type Signal,
} from '@angular/core';
import { FormGroupDirective, type AbstractControl, type FormGroup } from '@angular/forms';
import type { AdkError, ID, Identifiable } from '@adk/state';
import {
  ADK_WRITES,
  AdkShownFailures,
  type AdkConflict,
  type AdkWriteError,
  type AdkWrites,
} from '@adk/state/collection';
import { injectIsCurrent, patched, withFieldErrors } from '@adk/state/internal';
import { AdkRecord } from '@adk/state/record';
import { filter, firstValueFrom, Subject, takeUntil } from 'rxjs';
import { ControlValues } from './controls';
import { Draft } from './draft';
import { HeldTyping } from './held-typing';
import { Leaving } from './leaving';
import { ServerErrors } from './server-errors';

/** The editing of one row, from when it is opened or reset. */
interface Editing<T extends object> {
  readonly record: AdkRecord<T>;
  readonly draft: Draft<T>;
  /** The row's members that this form has tried to save. */
  readonly written: Set<string>;
  rowKey: string;
  submit?: Promise<boolean>;
  /** The last save, if the server refused it, and its field errors that are on no control. */
  refusal?: AdkWriteError<T>;
  unplaced?: AdkError['fieldErrors'];
}

/**
 * Binds a reactive form to a record: it fills the form, and saves what the user changed on submit.
 * A field that the server refuses gets the error `adkServer`, whose value is the message.
 *
 * ```html
 * <form [formGroup]="form" adk-record-form #editor="adkRecordForm" (adkSaved)="close()">
 * ```
 */
@Directive({ selector: '[adk-record-form]', exportAs: 'adkRecordForm' })
export class AdkRecordForm<T extends object = Identifiable>
  implements OnInit, AfterContentChecked, OnDestroy
{
  readonly #group = inject(FormGroupDirective, { self: true, optional: true });
  readonly #nearest = inject<AdkRecord<T>>(AdkRecord, { optional: true });
  readonly #environment = inject(EnvironmentInjector);
  readonly #view = inject(ChangeDetectorRef);
  readonly #writes = inject<AdkWrites<T>>(ADK_WRITES);
  readonly #isCurrent = injectIsCurrent(this);
  readonly #values = new ControlValues((key) => this.arrayItems()?.[key]?.());
  readonly #initial = new WeakMap<FormGroup, Map<string, unknown>>();
  readonly #errors = new ServerErrors();
  readonly #held = new HeldTyping(() => this.#group!.form);
  readonly #form = signal<FormGroup | undefined>(undefined);
  /** A form's values are no signals, so this one is set again whenever they may have changed. */
  readonly #editing = signal<Editing<T> | undefined>(undefined, { equal: () => false });
  readonly #ended = new Subject<void>();
  #effects: EffectRef[] = [];

  /** The record to edit, in place of the nearest one. */
  readonly for = input<AdkRecord<T>>(undefined, { alias: 'adkFor' });
  /** Makes an item for each `FormArray`, by its dotted path without indexes. By default it has no validators. */
  readonly arrayItems = input<Readonly<Record<string, () => AbstractControl>>>(undefined, {
    alias: 'adkArrayItems',
  });
  /** Emits the row's id when a submit has succeeded, also if there was nothing to send. */
  readonly saved = output<ID>({ alias: 'adkSaved' });

  /** Whether the form holds a change that the server has not confirmed. */
  readonly dirty: Signal<boolean> = computed(
    () => !!this.#held.element() || !!this.#editing()?.draft.changed().length,
  );
  /** Whether a submit is waiting for a validator or for the server. */
  readonly saving: Signal<boolean> = computed(() => !!this.#editing()?.submit);
  /** Why this form's last save failed. A write notice leaves it out while the form is open. */
  readonly failure: Signal<AdkWriteError<T> | null> = computed(() => {
    const editing = this.#editing();
    const failure = editing?.record.failure();
    if (!editing || !failure || editing.rowKey !== rowKeyOf(editing.record)) return null;
    return Object.keys(failure.changes).some((name) => editing.written.has(name)) ? failure : null;
  });
  /** The failure's message, followed by the field errors that are on no control. */
  readonly message: Signal<string | null> = computed(() => {
    const failure = this.failure();
    const fieldErrors = this.#editing()?.unplaced ?? {};
    return failure && withFieldErrors({ ...failure, message: failure.message, fieldErrors });
  });
  /** Both versions after a conflict. `fields` has the dotted paths that both people changed, if any. */
  readonly conflict: Signal<AdkConflict<T> | null> = computed(() => {
    const draft = this.#editing()?.draft;
    if (!draft?.row || !this.failure()?.conflict) return null;
    const changed = draft.changed();
    return {
      theirs: draft.row,
      mine: patched(draft.row, draft.members(changed, draft.read(changed))),
      fields: draft.clashes().map(({ key }) => key),
    };
  });

  readonly #leaving = new Leaving(
    () => !!this.#held.element() || !!this.#editing()?.draft.hasUnsent(),
    computed(() => this.dirty() || this.saving()),
  );

  constructor() {
    inject(AdkShownFailures).add(() => {
      const failure = this.failure();
      const written = [...(this.#editing()?.written ?? [])];
      return failure && written.map((field) => ({ failure, field }));
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    if (!this.#isCurrent()) return;
    const group = this.#group;
    if (!group) throw new Error('AdkRecordForm: its element has no form. Bind [formGroup] there.');
    this.#record();
    const submits = group.ngSubmit.subscribe(() => this.#onSubmit());
    this.#ended.subscribe({ complete: () => submits.unsubscribe() });
    // Root effects run outside change detection, where the form may be written to.
    const injector = this.#environment;
    this.#effects = untracked(() => [
      effect(
        (onCleanup) => {
          const events = this.#form()?.events.subscribe(() => this.#onFormEvent());
          onCleanup(() => events?.unsubscribe());
        },
        { injector },
      ),
      effect(
        () => {
          const record = this.#record();
          void [rowKeyOf(record), record.value(), this.#form(), this.#held.element()];
          untracked(() => this.#sync());
        },
        { injector },
      ),
    ]);
  }

  /** @docs-private */
  ngAfterContentChecked(): void {
    untracked(() => this.#form.set(this.#group?.form));
  }

  /** @docs-private */
  ngOnDestroy(): void {
    for (const each of this.#effects.splice(0)) each.destroy();
    untracked(() => this.#end());
    this.#ended.complete();
  }

  /** Submits the form. Resolves to whether it was saved. A second call joins one that is under way. */
  submit(): Promise<boolean> {
    return untracked(() => {
      this.#group?.onSubmit(new Event('submit'));
      return this.#editing()?.submit ?? Promise.resolve(false);
    });
  }

  /** Drops the user's changes and errors. A save that is under way goes on. */
  reset(): void {
    untracked(() => this.#editing() && this.#open());
  }

  /** Settles a conflict by submitting the user's version over the one in `conflict`. */
  keepMine(): Promise<boolean> {
    untracked(() => this.conflict() && this.#editing()!.draft.settle('mine'));
    return this.submit();
  }

  /** Settles a conflict by showing the other version of its `fields`. Other changes stay, unsaved. */
  takeTheirs(): void {
    untracked(() => {
      if (!this.conflict()) return;
      const { draft, record } = this.#editing()!;
      draft.settle('theirs');
      record.dismiss();
      this.#changed();
    });
  }

  /** Resolves to whether the form may close, and asks the user if that would lose changes. */
  canLeave(): Promise<boolean> {
    return untracked(() => this.#leaving.ask());
  }

  #record(): AdkRecord<T> {
    const record = this.for() ?? this.#nearest;
    if (record) return record;
    throw new Error('AdkRecordForm: there is no AdkRecord here or above. Add one, or bind adkFor.');
  }

  /** Brings the form up to date with the record. */
  #sync(): Editing<T> {
    const [editing, record] = [this.#editing(), this.#record()];
    const same = editing?.record === record && editing.draft.form === this.#group!.form;
    if (!same || editing.rowKey !== rowKeyOf(record)) return this.#open();
    const row = record.value();
    if (row) editing.draft.follow(row, (control) => this.#held.mayBeIn(control));
    this.#changed();
    return editing;
  }

  #open(): Editing<T> {
    this.#end();
    const [record, { form }] = [this.#record(), this.#group!];
    if (!this.#initial.has(form)) this.#initial.set(form, new Map());
    const draft = new Draft<T>(form, this.#values, this.#initial.get(form)!, record.id() === null);
    draft.row = record.value();
    draft.fillNew();
    this.#group!.resetForm(form.getRawValue());
    this.#held.element.set(null);
    const editing = { record, draft, written: new Set<string>(), rowKey: rowKeyOf(record) };
    this.#editing.set(editing);
    this.#changed();
    return editing;
  }

  #end(): void {
    this.#giveUpRefusal();
    this.#editing.set(undefined);
    this.#errors.clear();
    this.#ended.next();
  }

  /** A save that may have been stored stays a failure, as does what another screen was refused. */
  #giveUpRefusal(): void {
    const editing = this.#editing();
    const failure = editing?.refusal;
    if (!editing || !failure) return;
    editing.refusal = undefined;
    const isOwn = Object.keys(failure.changes).every((name) => editing.written.has(name));
    if (isOwn && !editing.draft.unsure.size) this.#writes.dismiss(failure);
  }

  #onFormEvent(): void {
    untracked(() => {
      this.#editing()?.draft.fillNew();
      this.#editing.set(this.#editing());
    });
  }

  #changed(): void {
    this.#editing.set(this.#editing());
    this.#view.markForCheck();
  }

  #onSubmit(): void {
    untracked(() => {
      this.#held.commit();
      const editing = this.#sync();
      editing.submit ??= this.#save(editing).then(
        (id) => this.#finish(editing, id),
        (mistake: unknown) => (this.#finish(editing), Promise.reject(mistake)),
      );
      this.#changed();
    });
  }

  #finish(editing: Editing<T>, id?: ID): boolean {
    editing.submit = editing.draft.sending = undefined;
    if (this.#editing() === editing && this.#sync() === editing && id !== undefined) {
      if (!this.dirty()) editing.draft.form.markAsPristine();
      this.saved.emit(id);
    }
    return id !== undefined;
  }

  /** Resolves to the row's id if it was saved. */
  async #save(editing: Editing<T>): Promise<ID | undefined> {
    const { record, draft } = editing;
    const { form } = draft;
    this.#errors.clear();
    form.markAllAsTouched();
    if (form.pending) {
      const checked = form.statusChanges.pipe(filter((status) => status !== 'PENDING'));
      await firstValueFrom(checked.pipe(takeUntil(this.#ended)), { defaultValue: null });
      if (this.#editing() !== editing || this.#sync() !== editing) return undefined;
    }
    const isNew = record.id() === null;
    // Without the row, a nested object would be sent without its other members.
    if (form.invalid || (!isNew && !draft.row && !editing.written.size)) return undefined;

    const fields = isNew ? draft.enabled() : draft.changed();
    const [sent, raw] = [draft.read(fields), form.getRawValue() as unknown];
    const changes = draft.members(fields, sent);
    this.#giveUpRefusal();
    for (const name of Object.keys(changes)) editing.written.add(name);
    draft.sending = sent;
    const result = await (isNew
      ? record.create(changes)
      : record.save(changes, { seen: draft.members(draft.clashes()) }));

    if (isNew && result.ok && record.id() === result.id) editing.rowKey = rowKeyOf(record);
    if (this.#editing() === editing && editing.rowKey === rowKeyOf(record)) {
      if (result.ok) draft.confirm(sent, record.value());
      else {
        editing.unplaced = this.#errors.place(form, result.error.fieldErrors, raw);
        if (result.error.outcome === 'refused') editing.refusal = result.error;
        else for (const { key } of fields) draft.unsure.add(key);
      }
    }
    return result.ok ? result.id : undefined;
  }
}

function rowKeyOf(record: Pick<AdkRecord, 'id' | 'resource'>): string {
  return record.id() === null ? '' : JSON.stringify([record.resource(), `${record.id()}`]);
}
