import { provideAdkSourceWrapper } from '@adk/state/collection';
import type { Provider } from '@angular/core';

/** Asks for the newest rows first, when the user has chosen no order and among rows that tie. */
export function provideNewestFirst(): Provider {
  return provideAdkSourceWrapper(() => (next) => ({
    ...next,
    get: ({ sort = [], ...query }, options) =>
      next.get({ ...query, sort: [...sort, { key: 'id', direction: 'desc' }] }, options),
  }));
}
