import { inject, Injectable, NgZone } from '@angular/core';
import { CLIENT } from './options';
import { Registry } from './registry';

/** Everything that the app's `AdkCache` pieces have stored. Inject it anywhere. */
@Injectable({ providedIn: 'root' })
export class AdkCacheStore {
  readonly #registry = inject(Registry);
  readonly #zone = inject(NgZone);

  constructor() {
    this.#registry.addClient(inject(CLIENT));
  }

  /**
   * Forgets every answer and aborts every read under way, as a logout needs. It sends nothing, and
   * leaves the client's other queries alone.
   */
  clear(): void {
    this.#zone.runOutsideAngular(() => this.#registry.clear());
  }
}
