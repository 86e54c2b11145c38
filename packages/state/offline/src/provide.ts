import {
  makeEnvironmentProviders,
  provideAppInitializer,
  type EnvironmentProviders,
} from '@angular/core';
import { provideAdkSource } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { advice, mistake, pick, wholeNumber } from '@adk/state/internal';
import { DEFAULTS, OPTIONS, type AdkOutboxOptions } from './options';
import { AdkOutbox } from './outbox';
import { injectEngine } from './engine';

/**
 * Sets up the outbox. It belongs in the providers of the application.
 *
 * ```ts
 * provideAdkOutbox({ user: () => inject(Auth).userId(), sources: [() => httpSource(ordersApi)] })
 * ```
 */
export function provideAdkOutbox(options: AdkOutboxOptions): EnvironmentProviders {
  const { user, sources = [], keepRows = 0 } = options;
  wholeNumber('provideAdkOutbox: keepRows', keepRows, 0);
  if (user !== undefined && typeof user !== 'function') {
    throw mistake(
      'provideAdkOutbox: user',
      user,
      advice("Use a function that returns the user's id."),
    );
  }
  const given = pick(options, (name) => options[name as keyof AdkOutboxOptions] !== undefined);
  return makeEnvironmentProviders([
    { provide: OPTIONS, useValue: { ...DEFAULTS, ...given } },
    provideAppInitializer(() => {
      injectEngine();
      for (const source of sources) {
        const providers = Array.isArray(source) ? source : [provideAdkSource(source)];
        createAdkCollection({ pieces: [AdkOutbox], providers });
      }
    }),
  ]);
}
