import { mistake } from '@adk/state/internal';
import { Component, TemplateRef, viewChild, ViewContainerRef } from '@angular/core';

/**
 * What to project: one template for the plain `ng-content`, a template for each `select` (`*` is
 * the plain one), or DOM nodes in the order of the slots.
 */
export type AdkContent =
  | TemplateRef<unknown>
  | Readonly<Record<string, TemplateRef<unknown> | null | undefined>>
  | readonly (readonly Node[])[];

/** What fills one `ng-content`. */
export type Filling = TemplateRef<unknown> | readonly Node[] | undefined;

/** Sorts content into a component's slots. As in a template, what matches no slot is left out. */
export function fillingsOf(
  content: AdkContent | null | undefined,
  slots: readonly string[],
): Filling[] {
  if (content == null) return [];
  const remedy = 'Use a template, templates by selector, or an array of nodes for each slot.';
  if (typeof content !== 'object') throw mistake('AdkOutlet: the content', content, remedy);
  const given = content instanceof TemplateRef ? { '*': content } : content;
  return slots.map((slot, index) => {
    const key = Array.isArray(given) ? index : slot;
    const filling: unknown = Object.hasOwn(given, key) ? Reflect.get(given, key) : undefined;
    if (filling == null) return undefined;
    if (filling instanceof TemplateRef || Array.isArray(filling)) return filling;
    throw mistake(`AdkOutlet: the content for ${slot}`, filling, remedy);
  });
}

/** Whether two sets of fillings hold the same templates and nodes. */
export function sameFillings(a: readonly Filling[], b: readonly Filling[]): boolean {
  return a.length === b.length && a.every((filling, index) => same(filling, b[index]));
}

function same(a: Filling, b: Filling): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((node, index) => node === b[index]);
}

// Views placed straight in the outlet's container would have their nodes pulled out of the component
// whenever Angular moved the outlet, as `@for` does. Angular moves only a component's element.
@Component({ selector: 'adk-outlet-content', template: '<ng-container #views />' })
class ContentHolder {
  readonly views = viewChild.required('views', { read: ViewContainerRef });
}

/** Nodes to project, and the element that holds their views, which must be kept off the page. */
export interface Projection {
  readonly nodes: Node[][];
  readonly holder?: Element;
}

/** Renders the templates among `fillings`. Their views end when `container` is cleared. */
export function project(container: ViewContainerRef, fillings: readonly Filling[]): Projection {
  const holder = fillings.some((filling) => filling instanceof TemplateRef)
    ? container.createComponent(ContentHolder)
    : undefined;
  const nodes = fillings.map((filling): Node[] =>
    filling instanceof TemplateRef
      ? holder!.instance.views().createEmbeddedView(filling).rootNodes
      : [...(filling ?? [])],
  );
  return { nodes, holder: holder?.location.nativeElement };
}
