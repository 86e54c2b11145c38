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
    super.ngOnChanges(changes);
  }
}

/** Sets `ng-invalid`, `ng-touched` and the other status classes. */
@Directive()
export class TreeFieldStatus extends NgControlStatus {}
