// Stands in for `@adk/state/internal` in the released tests, which borrow these from it:
// - `injectWiring().source()` and `.endpoint()`, in http-client.spec.ts
// - `injectWiring().beforeStart(rank, task)`, in url-sync.spec.ts and persist.spec.ts
// - `newTempId()`, in persist.spec.ts
// - `KeyedNotifier`, in census.ts, which taps its `track` and counts ids with `notifyWhere`
// This file is copied among those tests, so it can import packages only.
export { injectWiring, KeyedNotifier, newTempId } from '@adk/state/internal';
