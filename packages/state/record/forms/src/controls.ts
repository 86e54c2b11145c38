import { FormArray, FormControl, FormGroup, type AbstractControl } from '@angular/forms';
import { isObject } from '@adk/state/internal';
import { sameToUser, valueAt, type Path } from './values';

/** A part of a form that changes as one: a control, or a whole array. */
export interface Field {
  /** Its path with dots. */
  readonly key: string;
  readonly path: Path;
  readonly control: AbstractControl;
}

/** The fields of a form, through any nested groups. */
export function fieldsOf(control: AbstractControl, path: Path = []): Field[] {
  if (!(control instanceof FormGroup)) return [{ key: path.join('.'), path, control }];
  return Object.entries(control.controls).flatMap(([name, child]) =>
    fieldsOf(child, [...path, name]),
  );
}

/** Whether `control` shows `value`. Members that have no control do not count. */
export function shows(control: AbstractControl, value: unknown): boolean {
  if (control instanceof FormArray) {
    const items = itemsOf(value);
    return control.length === items.length && items.every((item, i) => shows(control.at(i), item));
  }
  return control instanceof FormGroup
    ? fieldsOf(control).every((field) => shows(field.control, valueAt(value, field.path)))
    : sameToUser(control.value, value ?? blankOf(control));
}

/** Moves values into controls and out again, keeping the members of an array's items that have none. */
export class ControlValues {
  /** By control, so that an item keeps its own id when the user removes or moves others. */
  readonly #filledFrom = new WeakMap<AbstractControl, object>();

  constructor(private readonly newItem: (key: string) => AbstractControl | undefined) {}

  /** Sets only the controls that differ, so that the caret stays where it is in the others. */
  write(control: AbstractControl, value: unknown, key: string): void {
    if (control instanceof FormArray) {
      const items = itemsOf(value);
      while (control.length > items.length) control.removeAt(-1);
      items.forEach((item, index) => {
        if (index === control.length) control.push(this.newItem(key) ?? controlFor(item));
        this.write(control.at(index), item, key);
      });
    } else if (control instanceof FormGroup) {
      this.#filledFrom.set(control, isObject(value) ? value : {});
      for (const [name, child] of Object.entries(control.controls)) {
        this.write(child, valueAt(value, [name]), `${key}.${name}`);
      }
    } else if (
      !shows(control, value) ||
      (value instanceof Date && typeof control.value === 'string')
    ) {
      control.setValue(value ?? blankOf(control));
    }
  }

  read(control: AbstractControl): unknown {
    if (control instanceof FormArray) return control.controls.map((item) => this.read(item));
    if (!(control instanceof FormGroup)) return control.value;
    const original = this.#filledFrom.get(control);
    const changed = Object.entries(control.controls)
      .filter(([name, child]) => !original || !shows(child, valueAt(original, [name])))
      .map(([name, child]) => [name, this.read(child)]);
    return { ...original, ...Object.fromEntries(changed) };
  }
}

function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** What a control shows for a missing value. A non-nullable text or checkbox keeps its type. */
function blankOf(control: AbstractControl): unknown {
  const { defaultValue } = control as FormControl<unknown>;
  return defaultValue === '' || defaultValue === false ? defaultValue : null;
}

function controlFor(item: unknown): AbstractControl {
  if (!isObject(item) || item instanceof Date) return new FormControl<unknown>(null);
  const members = Object.entries(item).map(([name, value]) => [name, controlFor(value)]);
  return new FormGroup(Object.fromEntries(members));
}
