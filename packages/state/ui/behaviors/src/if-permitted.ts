import {
  computed,
  Directive,
  effect,
  inject,
  input,
  TemplateRef,
  untracked,
  ViewContainerRef,
  type Signal,
} from '@angular/core';
import { injectCurrent } from '@adk/state/internal';
import { injectPermitted } from './grants';

/**
 * Shows its template while `provideAdkPermissions` grants the permission, and else another.
 *
 * ```html
 * <button *adkIfPermitted="'orders.delete'; else locked">Delete</button>
 * <ng-template #locked>Ask an administrator.</ng-template>
 * ```
 */
@Directive({ selector: '[adkIfPermitted]', exportAs: 'adkIfPermitted' })
export class AdkIfPermitted {
  /** The name that is needed, or several that all are. Without one, nothing is permitted. */
  readonly permission = input<string | readonly string[] | null | undefined>(undefined, {
    alias: 'adkIfPermitted',
  });
  /** What to show instead; by default nothing. */
  readonly otherwise = input<TemplateRef<unknown> | null | undefined>(undefined, {
    alias: 'adkIfPermittedElse',
  });
  /** Whether the permission is granted now. */
  readonly permitted: Signal<boolean> = injectPermitted('AdkIfPermitted', this.permission);

  constructor() {
    const own = inject<TemplateRef<unknown>>(TemplateRef, { self: true, optional: true });
    if (!own) throw new Error('AdkIfPermitted: there is no template. Write *adkIfPermitted.');
    const container = inject(ViewContainerRef);
    const current = injectCurrent(this);
    const shown = computed(() => (current().permitted() ? own : this.otherwise()));
    effect(() => {
      const template = shown();
      untracked(() => {
        container.clear();
        if (template) container.createEmbeddedView(template);
      });
    });
  }
}
