import { Directive, forwardRef, type OnChanges, type SimpleChanges } from '@angular/core';
import { FormControlDirective, NgControl, NgControlStatus } from '@angular/forms';

// Only standalone directives can be attached at run time, and Angular's own are not.

/** `[formControl]`, for a node of a tree. */
@Directive({ providers: [{ provide: NgControl, useExisting: forwardRef(() => TreeField) }] })
export class TreeField extends FormControlDirective implements OnChanges {
  override ngOnChanges(changes: SimpleChanges): void {
    // Angular explains this in development mode only.
    if (!this.valueAccessor) {
      throw new Error('the component is no ControlValueAccessor. Use one, or drop "control".');
    }
    // Angular would validate the whole form here, once for every field. `GroupUpdates` does it once
    // for all of them, and Angular has no option to skip it.
    const control = this.form;
    const update = control.updateValueAndValidity;
    control.updateValueAndValidity = () => undefined;
    try {
      super.ngOnChanges(changes);
    } finally {
      control.updateValueAndValidity = update;
    }
  }
}

/** Sets `ng-invalid`, `ng-touched` and the other status classes. */
@Directive()
export class TreeFieldStatus extends NgControlStatus {}
