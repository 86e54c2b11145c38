import type { FormControl, FormGroup } from '@angular/forms';

/**
 * Collects changes to a group's controls, and updates the group once for all of them. Each update
 * of a group visits all its controls, so one for every change would take quadratic time.
 */
export class GroupUpdates {
  readonly #controls = new Set<FormControl>();
  /** For each changed group, the name of one of its changed controls. */
  readonly #groups = new Map<FormGroup, string>();

  /** Notes that `control` has joined or left `group` under `name`, or has other rules. */
  add(group: FormGroup, name: string, control: FormControl): void {
    this.#controls.add(control);
    this.#groups.set(group, name);
  }

  /** Validates the changed controls, then their groups. Returns whether there were any. */
  flush(): boolean {
    const [controls, groups] = [[...this.#controls], [...this.#groups]];
    this.#controls.clear();
    this.#groups.clear();
    for (const control of controls) {
      control.updateValueAndValidity({ onlySelf: true, emitEvent: false });
    }
    for (const [group, name] of groups) {
      // Both calls repeat what is done already. Unlike `updateValueAndValidity`, they also tell a
      // `[formGroup]` directive that the set of controls has changed.
      if (group.controls[name]) group.addControl(name, group.controls[name]);
      else group.removeControl(name);
    }
    return groups.length > 0;
  }
}
