import { adkBind, AdkOutlet, AdkTree, provideAdkComponents } from '@adk/state/ui/outlet';
import { AdkTreeForm } from '@adk/state/ui/outlet/forms';
import { Component, input, output, signal } from '@angular/core';
import { DefaultValueAccessor, FormGroup, NG_VALUE_ACCESSOR } from '@angular/forms';

@Component({
  selector: 'input[app-field]',
  template: '',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: Field, multi: true }],
})
class Field extends DefaultValueAccessor {}

@Component({
  selector: 'app-action',
  template: '<button (click)="pressed.emit()">{{ label() }}</button>',
})
class Action {
  readonly label = input('');
  readonly pressed = output();
}

/** A form that is described in JSON, and a button that is chosen at run time. */
@Component({
  selector: 'app-sign-up',
  imports: [AdkOutlet, AdkTree, AdkTreeForm],
  providers: [provideAdkComponents({ components: { field: Field } })],
  template: `
    <ng-container [adkTree]="json" [adkTreeForm]="form" />
    <ng-container [adkOutlet]="send" />
    <output>{{ sent() }}</output>
  `,
})
export class SignUp {
  protected readonly json = { component: 'field', control: { name: 'code', pattern: '[a-z]+' } };
  protected readonly form = new FormGroup({});
  protected readonly sent = signal('');
  protected readonly send = adkBind(Action, {
    inputs: { label: 'Send' },
    outputs: {
      pressed: () => this.sent.set(this.form.valid ? JSON.stringify(this.form.value) : 'invalid'),
    },
  });
}
