import { isObject } from '@adk/state/internal';
import {
  Directive,
  ErrorHandler,
  inject,
  input,
  output,
  PendingTasks,
  signal,
  untracked,
  ViewContainerRef,
  type AfterViewChecked,
  type Injector,
  type OnChanges,
  type OnDestroy,
  type TemplateRef,
  type Type,
} from '@angular/core';
import type { AdkBound } from './bind';
import type { AdkAttachment, AdkAttributes, AdkBindings, AdkClasses } from './bindings';
import { fillingsOf, project, sameFillings, type AdkContent, type Filling } from './content';
import { loadComponent } from './lazy';
import { mergeBindings } from './merge';
import { mount, type Mounted } from './mount';
import { declaredBy } from './reflect';
import { lookUp, type AdkLazyComponent } from './registry';

/** What an outlet renders: a class, a lazy import, a registered name, or the result of `adkBind`. */
export type AdkOutletChoice = Type<unknown> | AdkLazyComponent | string | AdkBound;

/** What the error template receives. */
export interface AdkOutletErrorContext {
  /** Why the import failed. */
  readonly $implicit: unknown;
  /** Imports again. */
  readonly retry: () => void;
}

type Source = Type<unknown> | AdkLazyComponent;

type Shown =
  | { kind: 'component'; mounted: Mounted; injector?: Injector; fillings: Filling[] }
  | { kind: 'loading'; source: Source; endTask: () => void }
  | { kind: 'error'; source: Source; error: unknown };

/**
 * Renders a component chosen at run time, with bindings and directives, and adds no element.
 *
 * ```html
 * <ng-container [adkOutlet]="type" [adkOutletInputs]="{ row }" [adkOutletOutputs]="{ saved }" />
 * ```
 */
@Directive({ selector: '[adkOutlet], [adk-outlet]', exportAs: 'adkOutlet' })
export class AdkOutlet implements OnChanges, AfterViewChecked, OnDestroy {
  readonly #container = inject(ViewContainerRef);
  readonly #injector = this.#container.injector;
  readonly #instance = signal<unknown>(null);
  #shown?: Shown;
  #placeholder?: TemplateRef<unknown> | null;
  #holder?: Element;

  /** What to render. `null`, `undefined` and `''` render nothing. */
  readonly adkOutlet = input<AdkOutletChoice | null>();
  /** A value or a signal for each input, by its name in a template. */
  readonly adkOutletInputs = input<AdkBindings['inputs']>();
  /** A handler for each output. */
  readonly adkOutletOutputs = input<AdkBindings['outputs']>();
  /** A writable signal for each two-way binding. */
  readonly adkOutletModels = input<AdkBindings['models']>();
  /** Further inputs, of which each component gets only those that it declares. */
  readonly adkOutletContext = input<object | null>();
  /** Directives to put on the component's element, each with its own bindings. */
  readonly adkOutletDirectives = input<readonly AdkAttachment[]>();
  /** Attributes of the component's element. Those that could run code are refused. */
  readonly adkOutletAttributes = input<AdkAttributes>();
  /** Classes of the component's element, beside its own. */
  readonly adkOutletClasses = input<AdkClasses>();
  /** What to project into the component. */
  readonly adkOutletContent = input<AdkContent | null>();
  /** The component's parent injector, where names are looked up too; by default the outlet's. */
  readonly adkOutletInjector = input<Injector | null>();
  /** Shown while a lazy component loads. */
  readonly adkOutletLoading = input<TemplateRef<unknown> | null>();
  /** Shown if a lazy component fails to load. Without it, the error goes to `ErrorHandler`. */
  readonly adkOutletError = input<TemplateRef<AdkOutletErrorContext> | null>();

  /** Emits each new instance, with its inputs set. */
  readonly adkOutletActivate = output<unknown>();
  /** Emits each instance as it leaves: on a swap, just before it is destroyed. */
  readonly adkOutletDeactivate = output<unknown>();

  /** The component on show, or `null`. */
  readonly instance = this.#instance.asReadonly();

  /** Renders the choice, or updates the instance. */
  ngOnChanges(): void {
    this.#render();
  }

  /** Keeps the holder of projected views off the page. */
  ngAfterViewChecked(): void {
    // Angular puts the holder back each time it moves the outlet.
    this.#holder?.remove();
  }

  /** Lets go of the instance, or of a load under way. */
  ngOnDestroy(): void {
    this.#leave();
  }

  #render(): void {
    const choice = this.adkOutlet();
    if (choice == null || choice === '') return this.#clear();
    const bound = isObject(choice) && 'type' in choice ? (choice as AdkBound) : undefined;
    const injector = this.adkOutletInjector() ?? undefined;
    try {
      const source =
        typeof choice === 'string'
          ? lookUp(injector ?? this.#injector, 'components', choice, 'AdkOutlet: the component')
          : (bound?.type ?? (choice as Source));
      const shown = this.#shown;
      if (shown && shown.kind !== 'component' && shown.source === source) {
        return this.#showPlaceholder();
      }
      const loaded = loadComponent(source);
      if (typeof loaded !== 'function') this.#await(source, loaded);
      else this.#showComponent(loaded, bound, injector);
    } catch (error) {
      // The component of an earlier choice would pass for the new one.
      this.#clear();
      throw error;
    }
  }

  #showComponent(type: Type<unknown>, bound?: AdkBound, injector?: Injector): void {
    const declared = declaredBy(type)!;
    const own = {
      inputs: this.adkOutletInputs(),
      outputs: this.adkOutletOutputs(),
      models: this.adkOutletModels(),
      directives: this.adkOutletDirectives(),
      attributes: this.adkOutletAttributes(),
      classes: this.adkOutletClasses(),
    };
    const context = this.adkOutletContext();
    const bindings = mergeBindings(declared, own, bound, context, injector ?? this.#injector);
    const fillings = fillingsOf(this.adkOutletContent(), declared.slots);
    const shown = this.#shown;
    const updated =
      shown?.kind === 'component' &&
      shown.mounted.ref.componentType === type &&
      shown.injector === injector &&
      sameFillings(shown.fillings, fillings) &&
      shown.mounted.update(bindings);
    if (updated) return;

    this.#clear();
    const { nodes, holder } = project(this.#container, fillings);
    const options = { injector, projectableNodes: nodes, index: 0 };
    const mounted = mount(this.#container, type, bindings, options);
    holder?.remove();
    this.#holder = holder;
    this.#shown = { kind: 'component', mounted, injector, fillings };
    this.#instance.set(mounted.ref.instance);
    this.adkOutletActivate.emit(mounted.ref.instance);
  }

  #await(source: Source, load: Promise<unknown>): void {
    this.#clear();
    const loading: Shown = {
      kind: 'loading',
      source,
      endTask: this.#injector.get(PendingTasks).add(),
    };
    this.#shown = loading;
    this.#showPlaceholder();
    const errors = this.#injector.get(ErrorHandler);
    const ifStillWanted = (next: (result: unknown) => void) => (result: unknown) => {
      if (this.#shown !== loading) return;
      this.#shown = undefined;
      try {
        next(result);
      } catch (error) {
        errors.handleError(error);
      } finally {
        loading.endTask();
      }
    };
    load.then(
      ifStillWanted(() => this.#render()),
      ifStillWanted((error) => {
        this.#clear();
        this.#shown = { kind: 'error', source, error };
        if (!this.adkOutletError()) throw error;
        this.#showPlaceholder();
      }),
    );
  }

  #showPlaceholder(): void {
    const shown = this.#shown;
    const template = shown?.kind === 'error' ? this.adkOutletError() : this.adkOutletLoading();
    if (template === this.#placeholder) return;
    this.#container.clear();
    this.#placeholder = template;
    if (!template) return;
    const retry = (): void => {
      if (this.#shown !== shown) return;
      this.#shown = undefined;
      untracked(() => this.#render());
    };
    const context = shown?.kind === 'error' ? { $implicit: shown.error, retry } : {};
    this.#container.createEmbeddedView<unknown>(template, context).detectChanges();
  }

  #clear(): void {
    this.#leave();
    this.#container.clear();
  }

  #leave(): void {
    const shown = this.#shown;
    this.#shown = this.#placeholder = this.#holder = undefined;
    if (shown?.kind === 'loading') shown.endTask();
    if (shown?.kind !== 'component') return;
    this.adkOutletDeactivate.emit(shown.mounted.ref.instance);
    this.#instance.set(null);
  }
}
