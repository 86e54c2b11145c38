import type { ID } from '@adk/state';

/**
 * The local view beside each list. Looking it up here, and not by its class, keeps that class out
 * of the bundle of a page that a server sorts and pages.
 */
export const localViews = /* @__PURE__ */ new WeakMap<object, () => { ids(): readonly ID[] }>();

/** The ids on screen: those of the local view beside `list`, or else its own. */
export function shownIds(list: { ids(): readonly ID[] }): readonly ID[] {
  return (localViews.get(list)?.() ?? list).ids();
}
