import {
  computed,
  DestroyRef,
  Directive,
  effect,
  inject,
  Injector,
  input,
  model,
  output,
  PendingTasks,
  signal,
  untracked,
  ViewContainerRef,
  type ComponentRef,
  type TemplateRef,
} from '@angular/core';
import { TreeBranch, type Context } from './branch';
import { AdkTreeControls } from './controls';
import { AdkTreeError, located } from './error';
import { copyJson, fingerprint } from './json';
import { resolveNames } from './names';
import { parseTree, type TreeNode } from './parse';
import type { AdkTreeHandlers } from './values';

interface Parsed {
  readonly key: string;
  readonly nodes: readonly TreeNode[] | AdkTreeError;
}

interface Rendered {
  readonly parsed: Parsed;
  readonly group: unknown;
  readonly root: ComponentRef<TreeBranch>;
  readonly context: Context;
}

/**
 * Renders registered components from plain data, after its host.
 *
 * `<ng-container [adkTree]="json" [(adkTreeModel)]="product" [adkTreeHandlers]="{ save }" />`
 */
@Directive({ selector: '[adk-tree], [adkTree]', exportAs: 'adkTree' })
export class AdkTree<M = unknown> {
  readonly #container = inject(ViewContainerRef);
  readonly #injector = inject(Injector);
  readonly #tasks = inject(PendingTasks);
  readonly #controls = inject(AdkTreeControls, { self: true, optional: true });

  /** The parsed JSON, which is checked here. `null` and `undefined` render nothing. */
  readonly tree = input<unknown>(undefined, { alias: 'adkTree' });
  /** What paths refer to. A two-way binding replaces it with a changed copy. */
  readonly model = model<M>(undefined as M, { alias: 'adkTreeModel' });
  /** The functions that outputs may name. Only the object's own keys count. */
  readonly handlers = input<AdkTreeHandlers | undefined>(undefined, { alias: 'adkTreeHandlers' });
  /** Shown while there is an error, which is its implicit value. */
  readonly errorTemplate = input<TemplateRef<{ $implicit: AdkTreeError }> | undefined>(undefined, {
    alias: 'adkTreeErrorTemplate',
  });
  /** Emits each new error. */
  readonly failed = output<AdkTreeError>({ alias: 'adkTreeError' });

  readonly #error = signal<AdkTreeError | null>(null, {
    equal: (a, b) => a?.message === b?.message,
  });
  /** Why the tree is not shown, or why a bound value is withheld from it. */
  readonly error = this.#error.asReadonly();

  readonly #parsed = computed(() => parse(this.tree()), { equal: (a, b) => a.key === b.key });
  readonly #handlerNames = computed(
    () =>
      Object.entries(this.handlers() ?? {}).flatMap(([name, value]) =>
        typeof value === 'function' ? name : [],
      ),
    { equal: (a, b) => a.length === b.length && a.every((name, index) => name === b[index]) },
  );
  readonly #imports = signal(0);
  #rendered?: Rendered;

  constructor() {
    effect((onCleanup) => {
      const parsed = this.#parsed();
      const handlers = this.#handlerNames();
      const group = this.#controls?.group();
      this.#imports();
      untracked(() => this.#attempt(() => this.#render(parsed, handlers, group, onCleanup)));
    });
    effect(() => {
      this.model();
      untracked(() => this.#attempt(() => this.#sync()));
    });
    effect((onCleanup) => {
      const error = this.error();
      const template = this.errorTemplate();
      if (!error || !template) return;
      const view = untracked(() =>
        this.#container.createEmbeddedView(template, { $implicit: error }),
      );
      onCleanup(() => view.destroy());
    });
    effect(() => {
      const error = this.error();
      if (error) this.failed.emit(error);
    });
    inject(DestroyRef).onDestroy(() => this.#clear());
  }

  #render(
    parsed: Parsed,
    handlers: string[],
    group: unknown,
    onCleanup: (cleanup: () => void) => void,
  ): void {
    const { nodes } = parsed;
    if (nodes instanceof AdkTreeError) throw nodes;
    const injector = this.#injector;
    const controls = this.#controls;
    const { types, loads } = resolveNames(nodes, { injector, handlers, controls });
    if (this.#rendered?.parsed === parsed && this.#rendered.group === group) return;
    this.#clear();
    this.#error.set(null);
    if (loads.length) return onCleanup(this.#renderAfter(loads));
    if (!nodes.length) return;
    const root = this.#container.createComponent(TreeBranch);
    const context = { types, controls, model: this.model, handlers: this.handlers };
    this.#rendered = { parsed, group, root, context };
    root.instance.hold(nodes, injector);
    this.#sync();
  }

  /** Renders again once the imports have loaded. The returned function cancels that. */
  #renderAfter(loads: Promise<unknown>[]): () => void {
    const done = this.#tasks.add();
    let active = true;
    Promise.all(loads)
      .then(
        () => active && this.#imports.update((count) => count + 1),
        (cause) => active && this.#error.set(located('$', cause)),
      )
      .finally(done);
    return () => {
      active = false;
      done();
    };
  }

  #sync(): void {
    if (!this.#rendered) return;
    this.#error.set(this.#rendered.root.instance.sync(this.#rendered.context) ?? null);
    this.#controls?.flush?.();
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (cause) {
      this.#clear();
      this.#error.set(located('$', cause));
    }
  }

  #clear(): void {
    const root = this.#rendered?.root;
    this.#rendered = undefined;
    root?.instance.clear();
    root?.destroy();
    this.#controls?.flush?.();
  }
}

function parse(tree: unknown): Parsed {
  try {
    const json = copyJson(tree);
    return { nodes: parseTree(json), key: fingerprint(json) };
  } catch (cause) {
    const error = located('$', cause);
    return { nodes: error, key: error.message };
  }
}
