import { isSignal, Renderer2, type ComponentRef } from '@angular/core';
import { unwrap, type AdkAttributes, type AdkClasses } from './bindings';
import { checkAttribute } from './guards';

/** What to put on a component's own element. */
export interface HostBindings {
  readonly attributes?: AdkAttributes;
  readonly classes?: AdkClasses;
}

/** Whether any attribute or class follows a signal. */
export function followsSignals({ attributes, classes }: HostBindings): boolean {
  return [attributes, classes].some(
    (values) => values && typeof values === 'object' && Object.values(values).some(isSignal),
  );
}

/** Keeps an element's attributes and classes in step, and gives back what the component had set. */
export class HostWriter {
  readonly #element: Element;
  readonly #renderer: Renderer2;
  readonly #replaced = new Map<string, string | null>();
  readonly #added = new Set<string>();

  constructor(ref: ComponentRef<unknown>) {
    this.#element = ref.location.nativeElement;
    this.#renderer = ref.injector.get(Renderer2);
  }

  /** Applies the bindings; if one is refused, none. */
  write({ attributes, classes }: HostBindings): void {
    const wanted = readAttributes(attributes);
    for (const [name, original] of this.#replaced) {
      if (wanted.has(name)) continue;
      this.#setAttribute(name, original);
      this.#replaced.delete(name);
    }
    for (const [name, value] of wanted) {
      if (!this.#replaced.has(name)) this.#replaced.set(name, this.#element.getAttribute(name));
      this.#setAttribute(name, value);
    }
    this.#setClasses(readClasses(classes));
  }

  #setAttribute(name: string, value: string | null): void {
    if (this.#element.getAttribute(name) === value) return;
    if (value === null) this.#renderer.removeAttribute(this.#element, name);
    else this.#renderer.setAttribute(this.#element, name, value);
  }

  #setClasses(wanted: readonly string[]): void {
    for (const name of this.#added) {
      if (wanted.includes(name)) continue;
      this.#renderer.removeClass(this.#element, name);
      this.#added.delete(name);
    }
    for (const name of wanted) {
      if (this.#element.classList.contains(name)) continue;
      this.#renderer.addClass(this.#element, name);
      this.#added.add(name);
    }
  }
}

function readAttributes(attributes: AdkAttributes | undefined): Map<string, string | null> {
  const values = new Map<string, string | null>();
  for (const [name, bound] of Object.entries(attributes ?? {})) {
    const value = unwrap(bound);
    const text = value == null ? null : String(value);
    checkAttribute('AdkOutlet', name, text);
    values.set(name, text);
  }
  return values;
}

function readClasses(classes: AdkClasses | undefined): string[] {
  if (!classes) return [];
  const names =
    typeof classes === 'string' || Array.isArray(classes)
      ? [classes].flat()
      : Object.entries(classes).flatMap(([name, on]) => (unwrap(on) ? name : []));
  return names.join(' ').match(/\S+/g) ?? [];
}
