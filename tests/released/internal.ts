// Stands in for `@adk/state/internal` in the released tests, which borrow a few helpers from it.
// This file is copied among those tests, so it can import packages only.
import { injectAdkConnector } from '@adk/state/collection';

export { KeyedNotifier, newTempId } from '@adk/state/internal';

/** What those tests use of the released wiring, on today's connector. */
export function injectWiring() {
  const connector = injectAdkConnector();
  const paging = () => connector.hooks('paging')[0]();
  return {
    source: () => connector.hooks('source')[0](),
    endpoint: () => ({ page: () => paging().page, limit: () => paging().limit }),
    /** Storage had the rank 10, and links 20. */
    beforeStart(rank: 10 | 20, task: () => void) {
      const wanted = rank === 10 ? 'storage' : 'link';
      connector.connect({ onStart: (stage) => stage === wanted && task() });
    },
  };
}
