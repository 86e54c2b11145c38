import { LiveAnnouncer } from '@angular/cdk/a11y';
import { afterNextRender, DOCUMENT, inject, Injector } from '@angular/core';

/**
 * Speaks to a screen reader. The control that the user operated calls it, which is why a change is
 * announced once, and one made by code never. Needs an injection context.
 */
export function injectAdkAnnounce(): (text: string) => void {
  const injector = inject(Injector);
  const document = inject(DOCUMENT);
  let announcer: LiveAnnouncer | undefined;
  const prepare = (): LiveAnnouncer => {
    if (announcer) return announcer;
    announcer = injector.get(LiveAnnouncer);
    // The announcer does not load the style of its own `cdk-visually-hidden` class.
    const region = document.querySelector<HTMLElement>('.cdk-live-announcer-element');
    if (region) {
      region.style.cssText =
        'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';
    }
    return announcer;
  };
  // A live region must be in the page before it changes, but has no use on a server.
  afterNextRender(prepare);
  return (text) => {
    if (text) void prepare().announce(text);
  };
}
