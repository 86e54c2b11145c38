import { afterNextRender, ApplicationRef, DestroyRef, type Injector } from '@angular/core';

/** The part of a connector that the check needs. It records the warning, so that only one is given. */
interface Subject {
  warnedOfMissingLoader?: boolean;
  hooks(name: 'source'): readonly unknown[];
}

/**
 * For development builds, on a collection without a loader: warns if it has a source and is still
 * empty once the app is stable. By then, code that fills the list by hand has had its reply.
 */
export function warnIfNeverFilled(
  connector: Subject,
  isEmpty: () => boolean,
  injector: Injector,
): void {
  if (!connector.hooks('source').length || !isEmpty()) return;
  const owner = injector.get(DestroyRef);
  const warn = (): void => {
    if (owner.destroyed || connector.warnedOfMissingLoader || !isEmpty()) return;
    connector.warnedOfMissingLoader = true;
    console.warn(
      'AdkList: the list is empty, and no piece reads its source. Add AdkLoader beside it, unless your own code fills it.',
    );
  };
  // An app that is destroyed before it is stable may reject.
  const wait = (): unknown =>
    injector
      .get(ApplicationRef)
      .whenStable()
      .then(warn, () => undefined);
  afterNextRender(wait, { injector });
}
