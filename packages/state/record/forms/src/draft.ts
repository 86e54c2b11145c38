import type { AbstractControl, FormGroup } from '@angular/forms';
import { fieldsOf, shows, type ControlValues, type Field } from './controls';
import type { Attempt } from './left-saves';
import { sameToUser, valueAt, withValueAt } from './values';

/** Values by the key of their field. */
export type Values = ReadonlyMap<string, unknown>;

/** What a form holds for one row, against what each field held when the user began to change it. */
export class Draft<T extends object> {
  /** The latest row. It stays if the row is removed, so that the typing still has a base. */
  row?: T;
  /** What is on its way to the server. */
  sending?: Values;
  /** The fields of a save that got no answer, in which the server may hold either value. */
  readonly unsure = new Set<string>();
  readonly #seen = new Map<string, unknown>();
  /** The row before the user's first unsaved change. */
  #base?: T;

  constructor(
    readonly form: FormGroup,
    private readonly values: ControlValues,
    /** For a new row, what each field held at first. It outlives the draft, and is added to. */
    private readonly initial: Map<string, unknown>,
    private readonly isNew: boolean,
  ) {}

  /** Fills the form for the first time. */
  start(row: T | undefined): void {
    this.row = this.#base = row;
    this.fillNew();
  }

  /** Fills the controls that have joined the form since the last call. */
  fillNew(): void {
    for (const field of fieldsOf(this.form)) {
      const { key, path, control } = field;
      if (this.#seen.has(key)) continue;
      if (!this.initial.has(key)) this.initial.set(key, this.values.read(control));
      this.#take(field, this.isNew && !this.row ? this.initial.get(key) : valueAt(this.row, path));
    }
  }

  /** Shows `row` in the fields that the user has not changed, except for those that are `busy`. */
  follow(row: T, busy: (control: AbstractControl) => boolean): void {
    this.row = row;
    const typing = this.sending || this.changed().length || busy(this.form);
    if (!typing || !this.#base) this.#base = row;
    for (const field of fieldsOf(this.form)) {
      const { key, path, control } = field;
      // The row holds what is being sent only until that fails.
      if (this.sending?.has(key) || busy(control)) continue;
      const value = valueAt(row, path);
      if (!this.#differs(field) || shows(control, value)) this.#take(field, value);
    }
  }

  /** The enabled fields that the user has changed. */
  changed(): Field[] {
    return this.enabled().filter((field) => this.#differs(field));
  }

  enabled(): Field[] {
    return fieldsOf(this.form).filter(({ control }) => control.enabled);
  }

  /** Whether the form holds a change that no save has taken along. */
  hasUnsent(): boolean {
    const { sending } = this;
    return this.enabled().some((field) =>
      sending?.has(field.key)
        ? !shows(field.control, sending.get(field.key))
        : this.#differs(field),
    );
  }

  /** The changed fields in which the row has got a third value. */
  clashes(): Field[] {
    return this.changed().filter(({ key, path, control }) => {
      const theirs = valueAt(this.row, path);
      return !sameToUser(theirs, this.#seen.get(key)) && !shows(control, theirs);
    });
  }

  /** The fields in which the row has got another value since the user's first unsaved change. */
  changedByOthers(): Field[] {
    const clashes = this.clashes().map(({ key }) => key);
    return fieldsOf(this.form).filter(
      ({ key, path }) =>
        clashes.includes(key) || !sameToUser(valueAt(this.#base, path), valueAt(this.row, path)),
    );
  }

  /** Notes that `sent` is on its way. */
  send(sent: Values): Attempt<T> {
    this.sending = sent;
    return { sent, seen: new Map(this.#seen), base: this.#base };
  }

  /** The save that would write `changes` to the row as it is now. */
  attemptOf(changes: Partial<T>): Attempt<T> {
    const fields = fieldsOf(this.form).filter(({ path }) => path[0] in changes);
    const sent = new Map(fields.map(({ key, path }) => [key, valueAt(changes, path)]));
    return { sent, seen: new Map(this.#seen), base: this.#base };
  }

  /** Puts back what `attempt` sent and is still in `failed`. Newer typing stays. Returns those fields. */
  restore({ sent, seen, base }: Attempt<T>, failed: Partial<T>): Field[] {
    const fields = fieldsOf(this.form).filter(
      ({ key, path }) =>
        sent.has(key) && path[0] in failed && sameToUser(sent.get(key), valueAt(failed, path)),
    );
    for (const field of fields) {
      const { key, control } = field;
      if (!this.#differs(field)) this.values.write(control, sent.get(key), key);
      this.#seen.set(key, seen.get(key));
      control.markAsDirty();
    }
    if (fields.length) this.#base = base;
    return fields;
  }

  read(fields: Field[]): Values {
    return new Map(fields.map(({ key, control }) => [key, this.values.read(control)]));
  }

  /** The row's members that hold `fields`, whole, with `values` in them: by default those seen. */
  members(fields: Field[], values: Values = this.#seen): Partial<T> {
    const whole = fields.reduce<unknown>(
      (row, { key, path }) => withValueAt(row, path, values.get(key)),
      this.row,
    );
    const members = fields.map(({ path: [name] }) => [name, valueAt(whole, [name])]);
    return Object.fromEntries(members) as Partial<T>;
  }

  /** Notes that `sent` is stored, and shows what the server made of it unless the user typed on. */
  confirm(sent: Values, row: T | undefined): void {
    this.unsure.clear();
    this.#base = row;
    for (const field of fieldsOf(this.form)) {
      const { key, path, control } = field;
      if (!sent.has(key)) continue;
      const stored = row ? valueAt(row, path) : sent.get(key);
      if (shows(control, sent.get(key)) && control.updateOn === 'change') this.#take(field, stored);
      else this.#seen.set(key, shows(control, sent.get(key)) ? sent.get(key) : stored);
    }
  }

  /** Settles each clash, by keeping the user's value or by showing the row's. */
  settle(keep: 'mine' | 'theirs'): void {
    this.#base = this.row;
    for (const field of this.clashes()) {
      const theirs = valueAt(this.row, field.path);
      this.unsure.delete(field.key);
      if (keep === 'theirs') this.#take(field, theirs);
      else this.#seen.set(field.key, theirs);
    }
  }

  #differs({ key, control }: Field): boolean {
    return this.unsure.has(key) || (this.#seen.has(key) && !shows(control, this.#seen.get(key)));
  }

  #take({ key, control }: Field, value: unknown): void {
    this.#seen.set(key, value);
    this.values.write(control, value, key);
  }
}
