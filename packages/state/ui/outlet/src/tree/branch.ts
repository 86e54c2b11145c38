import {
  ChangeDetectionStrategy,
  Component,
  computed,
  TemplateRef,
  viewChild,
  ViewContainerRef,
  type ComponentRef,
  type Injector,
  type Type,
} from '@angular/core';
import { mount } from '../mount';
import { declaredBy } from '../reflect';
import type { AdkTreeControls } from './controls';
import { at, type AdkTreeError } from './error';
import type { ComponentNode, Target, TreeNode } from './parse';
import { readPath } from './paths';
import { NodeValues, readText, type Scope } from './values';

/** What all branches of one rendering share. */
export interface Context extends Scope {
  readonly types: ReadonlyMap<Target, Type<unknown>>;
  readonly controls: AdkTreeControls | null;
}

interface Shown {
  /** What to undo when the node goes, last first. */
  readonly undo: (() => void)[];
  readonly branches: TreeBranch[];
  readonly values: NodeValues;
}

/**
 * Holds the siblings of one slot. Angular fixes projected nodes when it creates a component, before
 * any child could inject it, so this element is projected and the children come and go inside it.
 */
@Component({
  selector: 'adk-tree-branch',
  changeDetection: ChangeDetectionStrategy.OnPush,
  // Angular refuses to serve nodes projected at run time unless their part of the page is skipped.
  host: { '[style.display]': '"contents"', ngSkipHydration: 'true' },
  template: `
    <ng-container #content />
    <ng-container #slots />
    <ng-template #text let-text>{{ text() }}</ng-template>
  `,
})
export class TreeBranch {
  private readonly content = viewChild.required('content', { read: ViewContainerRef });
  private readonly slots = viewChild.required('slots', { read: ViewContainerRef });
  private readonly text = viewChild.required('text', { read: TemplateRef });
  readonly #shown = new Map<TreeNode, Shown>();
  #nodes: readonly TreeNode[] = [];
  #injector?: Injector;

  /** Sets the siblings, and where they inject from. */
  hold(nodes: readonly TreeNode[], injector: Injector): void {
    this.#nodes = nodes;
    this.#injector = injector;
  }

  /** Shows and hides nodes as the model says, and gives the first reason a value is withheld. */
  sync(context: Context): AdkTreeError | undefined {
    const model = context.model();
    let index = 0;
    let refusal: AdkTreeError | undefined;
    for (const node of this.#nodes) {
      if ((node.if && !readPath(model, node.if)) || (node.unless && readPath(model, node.unless))) {
        this.#hide(node);
        continue;
      }
      const shown = this.#shown.get(node) ?? at(node.place, () => this.#show(node, index, context));
      const below = shown.branches.map((branch) => branch.sync(context));
      refusal ??= shown.values.refusal() ?? below.find(Boolean);
      index++;
    }
    return refusal;
  }

  /** Removes every node. */
  clear(): void {
    for (const node of this.#nodes) this.#hide(node);
  }

  #hide(node: TreeNode): void {
    const shown = this.#shown.get(node);
    this.#shown.delete(node);
    shown?.branches.forEach((branch) => branch.clear());
    shown?.undo.reverse().forEach((undo) => undo());
  }

  #show(node: TreeNode, index: number, context: Context): Shown {
    // Recorded first, so that a node which fails half-way is undone with the others.
    const shown: Shown = { undo: [], branches: [], values: new NodeValues(context) };
    this.#shown.set(node, shown);
    if ('text' in node) {
      const $implicit = computed(() => readText(context.model(), node.text));
      const view = this.content().createEmbeddedView(this.text(), { $implicit }, index);
      shown.undo.push(() => view.destroy());
    } else this.#mount(node, index, context, shown);
    return shown;
  }

  #mount(node: ComponentNode, index: number, context: Context, shown: Shown): void {
    const { undo, values } = shown;
    const type = context.types.get(node)!;
    const slots = declaredBy(type)!.slots.map((slot, position, all) => {
      // Of two slots with one selector, a template fills the last `*` and the first of any other.
      const taken = position === (slot === '*' ? all.lastIndexOf(slot) : all.indexOf(slot));
      const children = node.children.filter((child) => taken && child.slot === slot);
      return children.length ? { children, ref: createBranch(this.slots(), shown) } : null;
    });
    const joined = node.control && context.controls!.join(node.control);
    if (joined) undo.push(() => joined.leave());
    const directives = node.directives.map((directive) => ({
      type: context.types.get(directive)!,
      ...values.bindings(directive),
    }));
    const { ref } = mount(
      this.content(),
      type,
      {
        ...values.bindings(node),
        attributes: values.attributes(node),
        classes: node.classes,
        directives: [...directives, ...(joined?.directives ?? [])],
      },
      {
        index,
        injector: this.#injector,
        projectableNodes: slots.map((slot) => (slot ? [slot.ref.location.nativeElement] : [])),
      },
    );
    undo.push(() => ref.destroy());
    for (const slot of slots) slot?.ref.instance.hold(slot.children, ref.injector);
  }
}

// Outside the class: if a private method names its own class, TypeScript emits an assignment that no
// bundler drops, and those who import only the outlet get the tree too.
function createBranch(
  container: ViewContainerRef,
  { undo, branches }: Shown,
): ComponentRef<TreeBranch> {
  const ref = container.createComponent(TreeBranch);
  const element: Element = ref.location.nativeElement;
  // It belongs on the page only where and while the component projects it.
  element.remove();
  undo.push(() => ref.destroy());
  branches.push(ref.instance);
  return ref;
}
