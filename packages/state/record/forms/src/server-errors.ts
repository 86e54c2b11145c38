import { FormControl, type FormGroup, type ValidatorFn } from '@angular/forms';
import type { AdkError } from '@adk/state';
import { pick } from '@adk/state/internal';
import { sameToUser, valueAt } from './values';

type FieldErrors = AdkError['fieldErrors'];

/** Puts a server's field errors on their controls, as validators: `setErrors` would not survive a render. */
export class ServerErrors {
  #removals: (() => void)[] = [];

  /** Returns the errors that have no control. `sent` is the form's raw value when it was saved. */
  place(form: FormGroup, errors: FieldErrors, sent: unknown): FieldErrors {
    return pick(errors, (name) => {
      const path = name.split(/[.[\]]+/).filter(Boolean);
      const control = form.get(path);
      if (!(control instanceof FormControl) || control.disabled) return true;
      const refused = path.reduce((value, step) => valueAt({ ...(value as object) }, [step]), sent);
      // A complaint about what the user has replaced meanwhile does not belong on the new value.
      if (!sameToUser(control.value, refused)) return true;
      this.#add(control, errors[name].join(' '));
      return false;
    }) as FieldErrors;
  }

  clear(): void {
    for (const remove of this.#removals.splice(0)) remove();
  }

  #add(control: FormControl<unknown>, message: string): void {
    const refused = control.value;
    let edited = false;
    const validator: ValidatorFn = ({ value }) => {
      edited ||= !sameToUser(value, refused);
      return edited ? null : { adkServer: message };
    };
    control.addValidators(validator);
    control.markAsTouched();
    control.updateValueAndValidity();
    this.#removals.push(() => {
      control.removeValidators(validator);
      if (!edited) control.updateValueAndValidity();
    });
  }
}
