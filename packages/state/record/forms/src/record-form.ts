import {
  ChangeDetectorRef,
  computed,
  contentChildren,
  Directive,
  effect,
  ElementRef,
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
import {
  FormGroupDirective,
  NgControl,
  type AbstractControl,
  type FormGroup,
} from '@angular/forms';
import type { ID, Identifiable } from '@adk/state';
import {
  ADK_WRITES,
  AdkShownFailures,
  type AdkWriteError,
  type AdkWrites,
} from '@adk/state/collection';
import { injectIsCurrent, withFieldErrors } from '@adk/state/internal';
import { AdkRecord } from '@adk/state/record';
import type { Subscription } from 'rxjs';
import { conflictOf, type AdkFormConflict } from './conflict';
import { ControlValues } from './controls';
import { adaptDateInput } from './date-inputs';
import { Draft } from './draft';
import { Editing, rowKeyOf } from './editing';
import { HeldTyping } from './held-typing';
import { Leaving } from './leaving';
import { LEFT_SAVES, type Attempt } from './left-saves';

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
  readonly #leftSaves = inject(LEFT_SAVES) as Map<string, Attempt<T>>;
  readonly #held = new HeldTyping(() => this.#group!.form);
  readonly #form = signal<FormGroup | undefined>(undefined);
  /** A form's values are no signals, so this one is set again whenever they may have changed. */
  readonly #editing = signal<Editing<T> | undefined>(undefined, { equal: () => false });
  #submits?: Subscription;
  #effects: EffectRef[] = [];

  /** @internal */
  protected readonly controls = contentChildren(NgControl, { descendants: true });
  /** @internal */
  protected readonly elements = contentChildren(NgControl, { descendants: true, read: ElementRef });

  /** The record to edit, in place of the nearest one. */
  readonly for = input<AdkRecord<T>>(undefined, { alias: 'adkFor' });
  /** Makes an item for each `FormArray`, by its dotted path without indexes. By default it has no validators. */
  readonly arrayItems = input<Readonly<Record<string, () => AbstractControl>>>(undefined, {
    alias: 'adkArrayItems',
  });
  /** Emits the row's id when a submit has succeeded, had nothing to send, or waits in an outbox. */
  readonly saved = output<ID>({ alias: 'adkSaved' });

  /** Whether the form holds a change that the server has not confirmed. */
  readonly dirty: Signal<boolean> = computed(
    () => !!this.#held.element() || !!this.#editing()?.draft.changed().length,
  );
  /** Whether a submit is waiting for a validator or for the server. */
  readonly saving: Signal<boolean> = computed(() => !!this.#editing()?.submit);
  /** Why this form's last save failed. A write notice leaves it out while the form is open. */
  readonly failure: Signal<AdkWriteError<T> | null> = computed(
    () => this.#editing()?.failure() ?? null,
  );
  /** The failure's message, followed by the field errors that are on no control. */
  readonly message: Signal<string | null> = computed(() => {
    const failure = this.failure();
    const fieldErrors = this.#editing()?.unplaced ?? {};
    return failure && withFieldErrors({ ...failure, message: failure.message, fieldErrors });
  });
  /** Both versions after a conflict, with the fields that the other person changed and those that clash. */
  readonly conflict: Signal<AdkFormConflict<T> | null> = computed(() => {
    const draft = this.#editing()?.draft;
    return draft && this.failure()?.conflict ? conflictOf(draft) : null;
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
    this.#submits = group.ngSubmit.subscribe(() => this.#onSubmit());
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
          // A save that another form left behind may fail while this one is open.
          void [record.failure(), record.saving(), record.waiting(), this.saving()];
          untracked(() => this.#sync());
        },
        { injector },
      ),
    ]);
  }

  /** @docs-private */
  ngAfterContentChecked(): void {
    untracked(() => {
      this.#form.set(this.#group?.form);
      this.controls().forEach((directive, index) => {
        if (directive.control?.root !== this.#group?.form.root) return;
        adaptDateInput(directive, this.elements()[index].nativeElement);
      });
    });
  }

  /** @docs-private */
  ngOnDestroy(): void {
    for (const each of this.#effects.splice(0)) each.destroy();
    untracked(() => this.#end());
    this.#submits?.unsubscribe();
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
    untracked(() => this.#editing() && this.#open(this.saving()));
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
    if (same) editing.checkWaiting();
    if (!same || !editing.isCurrent()) return this.#open();
    const row = record.value();
    if (row) editing.draft.follow(row, (control) => this.#held.mayBeIn(control));
    editing.resume();
    this.#changed();
    return editing;
  }

  #open(handOver = true): Editing<T> {
    this.#end(handOver);
    const [record, { form }] = [this.#record(), this.#group!];
    if (!this.#initial.has(form)) this.#initial.set(form, new Map());
    const draft = new Draft<T>(form, this.#values, this.#initial.get(form)!, record.id() === null);
    draft.start(record.value());
    this.#group!.resetForm(form.getRawValue());
    this.#held.element.set(null);
    const editing = new Editing(record, draft, this.#writes, this.#leftSaves);
    this.#editing.set(editing);
    editing.resume();
    this.#changed();
    return editing;
  }

  #end(handOver = true): void {
    this.#editing()?.end(handOver);
    this.#editing.set(undefined);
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
      editing.submit ??= editing
        .save(() => this.#sync())
        .then(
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
}
