import { mistake } from '@adk/state/internal';
import {
  effect,
  inputBinding,
  isStandalone,
  outputBinding,
  signal,
  untracked,
  type Binding,
  type ComponentRef,
  type EffectRef,
  type Injector,
  type Type,
  type ViewContainerRef,
  type WritableSignal,
} from '@angular/core';
import { unwrap, type AdkBindings } from './bindings';
import { followsSignals, HostWriter, type HostBindings } from './host';
import { declaredBy } from './reflect';

/** A directive on the component's element, with its own bindings. */
export interface Attached extends AdkBindings {
  readonly type: Type<unknown>;
}

/** Everything that is bound to a mounted component. */
export interface MountBindings extends AdkBindings, HostBindings {
  readonly directives?: readonly Attached[];
}

/** What is fixed for the life of a mounted component. */
export interface MountOptions {
  readonly injector?: Injector;
  readonly projectableNodes?: Node[][];
  readonly index?: number;
}

/** A component on the page. `ref.destroy()` removes it and ends all its bindings. */
export interface Mounted<C = unknown> {
  readonly ref: ComponentRef<C>;
  /**
   * Takes new values, signals and handlers. Angular fixes the bound names and the directives at
   * creation: if those differ, this changes nothing and returns `false`, and the caller mounts anew.
   */
  update(bindings: MountBindings): boolean;
}

/**
 * Creates a component and checks it once, so that it comes back with its inputs set. If that fails,
 * as it does for an unknown name in development mode, this throws and leaves nothing behind.
 */
export function mount<C>(
  container: ViewContainerRef,
  type: Type<C>,
  bindings: MountBindings,
  options: MountOptions = {},
): Mounted<C> {
  return untracked(() => new Mount(container, type, bindings, options));
}

class Mount<C> implements Mounted<C> {
  readonly ref: ComponentRef<C>;
  readonly #bindings: WritableSignal<MountBindings>;
  readonly #shape: readonly unknown[];
  #host?: HostWriter;
  #hostEffect?: EffectRef;

  constructor(
    container: ViewContainerRef,
    type: Type<C>,
    bindings: MountBindings,
    options: MountOptions,
  ) {
    checkBindings(bindings);
    const current = (this.#bindings = signal(bindings));
    this.#shape = shapeOf(bindings);
    let ref: ComponentRef<C> | undefined;
    try {
      this.ref = ref = container.createComponent(type, {
        ...options,
        bindings: bind(current),
        directives: bindings.directives?.map(({ type }, index) => ({
          type,
          bindings: bind(() => current().directives![index]),
        })),
      });
      this.#writeHost(bindings);
      ref.changeDetectorRef.detectChanges();
    } catch (error) {
      ref?.destroy();
      throw withUnboundInputs(withKnownNames(error, type), type, bindings);
    }
  }

  update(bindings: MountBindings): boolean {
    const shape = shapeOf(bindings);
    if (shape.length !== this.#shape.length) return false;
    if (shape.some((part, index) => part !== this.#shape[index])) return false;
    checkBindings(bindings);
    untracked(() => {
      this.#writeHost(bindings);
      this.#bindings.set(bindings);
    });
    return true;
  }

  // Most components have no host bindings, and most of those no signals: neither pays for an effect.
  #writeHost(bindings: MountBindings): void {
    if (!this.#host && !bindings.attributes && !bindings.classes) return;
    const host = (this.#host ??= new HostWriter(this.ref));
    host.write(bindings);
    if (this.#hostEffect || !followsSignals(bindings)) return;
    this.#hostEffect = effect(() => host.write(this.#bindings()), { injector: this.ref.injector });
  }
}

/** Binds each name to whatever `current` holds for it at the time. */
function bind(current: () => AdkBindings): Binding[] {
  const { inputs, outputs, models } = current();
  return [
    ...namesIn(inputs).map((name) => inputBinding(name, () => unwrap(current().inputs![name]))),
    // `twoWayBinding` is this same pair, but would hold on to the first signal.
    ...namesIn(models).flatMap((name) => [
      inputBinding(name, () => current().models![name]?.()),
      outputBinding(`${name}Change`, (value) => untracked(current).models![name]?.set(value)),
    ]),
    ...namesIn(outputs).map((name) =>
      outputBinding<never>(name, (event) =>
        untracked(current).outputs![name]?.call(undefined, event),
      ),
    ),
  ];
}

function namesIn(record: object | undefined): string[] {
  return record ? Object.keys(record) : [];
}

/** The directives and bound names, flat, in an order that ignores the order of keys. */
function shapeOf(bindings: MountBindings): unknown[] {
  const names = ({ inputs, outputs, models }: AdkBindings): unknown[] =>
    [inputs, outputs, models].flatMap((record) => [...namesIn(record).sort(), null]);
  return names(bindings).concat(
    ...(bindings.directives ?? []).map((directive) => [directive.type, ...names(directive)]),
  );
}

/** Throws unless `type` can be attached after `others`. Angular checks in development mode only. */
export function checkDirective(subject: string, type: Type<unknown>, others: unknown[]): void {
  if (typeof type !== 'function' || !isStandalone(type) || declaredBy(type)) {
    const given = typeof type === 'function' ? type.name : type;
    throw mistake(subject, given, 'Use a class or a registered name of a standalone @Directive.');
  }
  if (others.includes(type)) throw mistake(`${subject} listed twice`, type.name, 'List it once.');
}

function checkBindings(bindings: MountBindings): void {
  const directives = bindings.directives ?? [];
  const types = directives.map(({ type }) => type);
  types.forEach((type, index) =>
    checkDirective('AdkOutlet: a directive', type, types.slice(0, index)),
  );
  for (const { inputs, outputs, models } of [bindings, ...directives]) {
    for (const [name, handler] of Object.entries(outputs ?? {})) {
      if (handler == null || typeof handler === 'function') continue;
      throw mistake(`AdkOutlet: the handler of ${name}`, handler, 'Use a function.');
    }
    for (const [name, model] of Object.entries(models ?? {})) {
      if (model != null && (typeof model !== 'function' || typeof model.set !== 'function')) {
        throw mistake(`AdkOutlet: the model ${name}`, model, 'Use a writable signal.');
      }
      if (inputs && Object.hasOwn(inputs, name)) {
        throw mistake('AdkOutlet: a name in both inputs and models', name, 'Bind it once.');
      }
    }
  }
}

/** Only Angular can tell that a name is unknown, since host directives expose names unlisted. */
function withKnownNames(error: unknown, type: Type<unknown>): unknown {
  const unknownName = /^NG031[56]: (\S+) does not have an (input|output) with .*? of "(.*)"/;
  const match = error instanceof Error && unknownName.exec(error.message);
  if (!match || match[1] !== type.name) return error;
  const [, owner, kind, name] = match;
  const known = declaredBy(type)![kind === 'input' ? 'inputs' : 'outputs'];
  return new Error(
    `AdkOutlet: ${owner} has no ${kind} "${name}". Known ${kind}s: ` +
      `${[...known.keys()].join(', ') || 'none'}, and any that its host directives expose.`,
    { cause: error },
  );
}

/** Angular may not name a missing required input, and in production gives only its code. */
function withUnboundInputs(error: unknown, type: Type<unknown>, bindings: AdkBindings): unknown {
  if (!(error instanceof Error) || !error.message.startsWith('NG0950')) return error;
  const bound = [...namesIn(bindings.inputs), ...namesIn(bindings.models)];
  const unbound = [...declaredBy(type)!.inputs.keys()].filter((name) => !bound.includes(name));
  return new Error(
    'AdkOutlet: a required input of the component or a directive has no value (NG0950). Bind it. ' +
      `Unbound inputs of the component: ${unbound.join(', ') || 'none'}.`,
    { cause: error },
  );
}
