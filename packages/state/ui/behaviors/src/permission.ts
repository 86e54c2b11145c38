import { Directive, input, type Signal } from '@angular/core';
import { injectIsCurrent } from '@adk/state/internal';
import { disableWhile } from './disabling';
import { injectPermitted } from './grants';

/**
 * Disables its host unless `provideAdkPermissions` grants the permission. The host keeps the focus.
 *
 * ```html
 * <button adk-permission adkPermission="orders.delete">Delete</button>
 * ```
 */
@Directive({ selector: '[adk-permission]', exportAs: 'adkPermission' })
export class AdkPermission {
  /** The name that is needed, or several that all are. Without one, the host is disabled. */
  readonly permission = input<string | readonly string[] | null | undefined>(undefined, {
    alias: 'adkPermission',
  });
  /** Whether the permission is granted now. */
  readonly permitted: Signal<boolean> = injectPermitted('AdkPermission', this.permission);

  constructor() {
    const isCurrent = injectIsCurrent(this);
    disableWhile(() => isCurrent() && !this.permitted());
  }
}
