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
import { GroupUpdates } from './group-updates';
import { patternValidator } from './pattern';

/** A control, and how many shown nodes use it and disable it. */
interface ControlUsage {
  readonly control: FormControl;
  readonly createdByTree: boolean;
  nodes: number;
  disablingNodes: number;
}

@Injectable()
class GroupControls implements AdkTreeControls {
  readonly group = inject(AdkTreeForm).group;
  readonly #view = inject(ChangeDetectorRef);
  readonly #updates = new GroupUpdates();
  // A control outlives its node, so that what was typed is there when the node comes back.
  readonly #uses = new WeakMap<FormGroup, Map<string, ControlUsage>>();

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
    const use = this.#usageOf(group, json);
    const { control } = use;
    // A validator that the control has already is wrapped, so that removing this node's copy leaves
    // the other. A new one is added unwrapped, so that `hasValidator` finds it.
    const added = validatorsOf(json).map((rule): ValidatorFn =>
      control.hasValidator(rule) ? (checked) => rule(checked) : rule,
    );
    const disables = json.disabled && (control.enabled || use.disablingNodes > 0);
    control.addValidators(added);
    if (disables && use.disablingNodes++ === 0) control.disable(updateScope(control));
    group.registerControl(json.name, control);
    // The component may read the status as it starts, before `flush`.
    if (use.nodes++ === 0) control.updateValueAndValidity({ onlySelf: true, emitEvent: false });
    this.#updates.add(group, json.name, control);
    return {
      directives: [
        { type: TreeField, inputs: { formControl: control } },
        { type: TreeFieldStatus },
      ],
      leave: () => {
        control.removeValidators(added);
        if (disables && --use.disablingNodes === 0) control.enable(updateScope(control));
        const last = --use.nodes === 0 && use.createdByTree;
        if (last && group.controls[json.name] === control) delete group.controls[json.name];
        this.#updates.add(group, json.name, control);
      },
    };
  }

  flush(): void {
    // The view around the tree has been checked already, and may show the form's status.
    if (this.#updates.flush()) this.#view.markForCheck();
  }

  #usageOf(group: FormGroup, { name, value = null }: AdkTreeControl): ControlUsage {
    const uses = this.#uses.get(group) ?? new Map<string, ControlUsage>();
    this.#uses.set(group, uses);
    const present = group.controls[name] as FormControl | undefined;
    const known = uses.get(name);
    if (known && (present ? known.control === present : known.createdByTree)) return known;
    const control = present ?? new FormControl(value);
    const use = { control, createdByTree: !present, nodes: 0, disablingNodes: 0 };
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

/** Disabling or enabling a touched or dirty control changes those flags of its group too. */
function updateScope(control: FormControl): { onlySelf: boolean } {
  return { onlySelf: control.untouched && control.pristine };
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
