import type { Injector, Type } from '@angular/core';
import { loadComponent } from '../lazy';
import { checkDirective } from '../mount';
import { declaredBy } from '../reflect';
import { lookUp } from '../registry';
import type { AdkTreeControls } from './controls';
import { AdkTreeError, at, checkKnown, located } from './error';
import type { ComponentNode, Target, TreeNode } from './parse';

/** What the names in a tree may refer to. */
export interface Names {
  readonly injector: Injector;
  readonly handlers: string[];
  readonly controls: AdkTreeControls | null;
}

/** The class of each component and directive, and the imports to wait for before asking again. */
export interface Resolved {
  readonly types: Map<Target, Type<unknown>>;
  readonly loads: Promise<unknown>[];
}

/** Checks every name, in hidden nodes too, before anything is created. */
export function resolveNames(nodes: readonly TreeNode[], names: Names): Resolved {
  const { injector, handlers, controls } = names;
  const types = new Map<Target, Type<unknown>>();
  const loads: [string, Promise<unknown>][] = [];
  const visit = (node: TreeNode): void => {
    if ('text' in node) return;
    const { place, control, directives } = node;
    const type = at(place, () =>
      loadComponent(lookUp(injector, 'components', node.name, 'the component')),
    );
    if (typeof type === 'function') {
      checkDeclared(node, type);
      types.set(node, type);
    } else loads.push([place, type]);
    const attached: Type<unknown>[] = [];
    for (const directive of directives) {
      at(directive.place, () => {
        const found = lookUp(injector, 'directives', directive.name, 'the directive');
        checkDirective(`the directive ${directive.name}`, found, attached);
        attached.push(found);
        types.set(directive, found);
      });
    }
    for (const target of [node, ...directives]) {
      for (const [output, handler] of Object.entries(target.outputs)) {
        checkKnown(`${target.place}.outputs.${output}`, 'handlers', handler, handlers);
      }
    }
    if (control) {
      if (!controls) {
        throw new AdkTreeError(
          `${place}.control`,
          'there is no form. Import AdkTreeForm from @adk/state/ui/outlet/forms and bind adkTreeForm.',
        );
      }
      at(`${place}.control`, () => controls.check(control));
    }
    node.children.forEach(visit);
  };
  for (const node of nodes) {
    checkKnown(`${node.place}.slot`, 'slots', node.slot, ['*']);
    visit(node);
  }
  return {
    types,
    loads: loads.map(([place, load]) =>
      load.catch((cause) => Promise.reject(located(place, cause))),
    ),
  };
}

// Angular makes these checks in development mode only.
function checkDeclared(node: ComponentNode, type: Type<unknown>): void {
  const { inputs, outputs, slots } = declaredBy(type)!;
  for (const part of ['inputs', 'bind', 'models'] as const) {
    for (const name of Object.keys(node[part])) {
      checkKnown(`${node.place}.${part}`, 'inputs', name, [...inputs.keys()]);
    }
  }
  for (const name of Object.keys(node.models)) {
    checkKnown(`${node.place}.models`, 'outputs', `${name}Change`, [...outputs.keys()]);
  }
  for (const name of Object.keys(node.outputs)) {
    checkKnown(`${node.place}.outputs`, 'outputs', name, [...outputs.keys()]);
  }
  for (const child of node.children) checkKnown(child.place, 'slots', child.slot, [...slots]);
}
