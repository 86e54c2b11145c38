import { mistake } from '@adk/state/internal';
import { AdkTreeControls, type AdkTreeControl } from '@adk/state/ui/outlet';
import {
  ChangeDetectorRef,
  Directive,
  inject,
  Injectable,
  input,
  type InputSignal,
} from '@angular/core';
import { FormControl, FormGroup, Validators, type ValidatorFn } from '@angular/forms';
import { TreeField, TreeFieldStatus } from './field';
import { patternValidator } from './pattern';

/** A control, and how many shown nodes use it and disable it. */
interface Use {
  readonly control: FormControl;
  readonly ours: boolean;
  nodes: number;
  disablers: number;
}

@Injectable()
class GroupControls implements AdkTreeControls {
  readonly group = inject(AdkTreeForm).group;
  readonly #view = inject(ChangeDetectorRef);
  // A control outlives its node, so that what was typed is there when the node comes back.
  readonly #uses = new WeakMap<FormGroup, Map<string, Use>>();

  check(json: AdkTreeControl): void {
    const group = this.group();
    const { name } = json;
    if (!(group instanceof FormGroup)) throw mistake('adkTreeForm', group, 'Bind a FormGroup.');
    if (!name || name.includes('.') || name in Object.prototype) {
      throw mistake('the name', name, 'Use a name without dots that no plain object has.');
    }
    if (group.controls[name] && !(group.controls[name] instanceof FormControl)) {
      throw mistake('the name', name, 'The form has a group or an array there. Name a control.');
    }
    validatorsOf(json);
  }

  join(json: AdkTreeControl): ReturnType<AdkTreeControls['join']> {
    const group = this.group();
    const use = this.#use(group, json);
    const { control } = use;
    // A rule that the app set must stay when this node leaves, and so must one that another node
    // still wants. The first node adds the rule itself, for those who ask `hasValidator`.
    const added = validatorsOf(json).map((rule): ValidatorFn =>
      control.hasValidator(rule) ? (checked) => rule(checked) : rule,
    );
    const disables = json.disabled && (control.enabled || use.disablers > 0);
    use.nodes++;
    control.addValidators(added);
    if (disables && use.disablers++ === 0) control.disable();
    control.updateValueAndValidity({ emitEvent: false });
    if (group.controls[json.name] !== control) group.addControl(json.name, control);
    else group.updateValueAndValidity();
    // The view around the tree has been checked already, and may show the form's status.
    this.#view.markForCheck();
    return {
      directives: [
        { type: TreeField, inputs: { formControl: control } },
        { type: TreeFieldStatus },
      ],
      leave: () => {
        control.removeValidators(added);
        if (disables && --use.disablers === 0) control.enable();
        control.updateValueAndValidity({ emitEvent: false });
        const last = --use.nodes === 0 && use.ours && group.controls[json.name] === control;
        if (last) group.removeControl(json.name);
        else group.updateValueAndValidity();
        this.#view.markForCheck();
      },
    };
  }

  #use(group: FormGroup, { name, value = null }: AdkTreeControl): Use {
    const uses = this.#uses.get(group) ?? new Map<string, Use>();
    this.#uses.set(group, uses);
    const present = group.controls[name] as FormControl | undefined;
    const known = uses.get(name);
    if (known && (present ? known.control === present : known.ours)) return known;
    const control = present ?? new FormControl(value);
    const use = { control, ours: !present, nodes: 0, disablers: 0 };
    uses.set(name, use);
    return use;
  }
}

/**
 * Joins the nodes of a tree that have a `control` to a reactive form.
 *
 * `<ng-container [adkTree]="json" [adkTreeForm]="form" />`
 */
@Directive({
  selector: '[adk-tree-form], [adkTreeForm]',
  exportAs: 'adkTreeForm',
  providers: [{ provide: AdkTreeControls, useClass: GroupControls }],
})
export class AdkTreeForm {
  /** The group that holds a control for each shown node. */
  readonly group: InputSignal<FormGroup> = input.required<FormGroup>({ alias: 'adkTreeForm' });
}

function validatorsOf(json: AdkTreeControl): ValidatorFn[] {
  const { required, email, min, max, minlength, maxlength, pattern } = json;
  return [
    required ? Validators.required : [],
    email ? Validators.email : [],
    min == null ? [] : Validators.min(min),
    max == null ? [] : Validators.max(max),
    minlength == null ? [] : Validators.minLength(minlength),
    maxlength == null ? [] : Validators.maxLength(maxlength),
    pattern ? patternValidator(pattern) : [],
  ].flat();
}
