// A `ctrl.click` event plugin.
//
// An event plugin teaches every template a new event name. This one also takes the Command key,
// since Control and a click open the context menu on a Mac. A plain `(click)` on the element still
// fires.
import { Component, DOCUMENT, inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { EVENT_MANAGER_PLUGINS, EventManagerPlugin } from '@angular/platform-browser';
import { expect, it } from 'vitest';
import { AdkSelection } from '@adk/state/selection';

@Injectable()
export class CtrlClick extends EventManagerPlugin {
  constructor() {
    super(inject(DOCUMENT));
  }

  supports(name: string): boolean {
    return name === 'ctrl.click';
  }

  addEventListener(element: HTMLElement, _: string, handler: (event: Event) => void) {
    return this.manager.addEventListener(element, 'click', (event: MouseEvent) => {
      if (event.ctrlKey || event.metaKey) handler(event);
    });
  }
}

/** For the app's providers. */
export const ctrlClick = { provide: EVENT_MANAGER_PLUGINS, useClass: CtrlClick, multi: true };

@Component({
  hostDirectives: [AdkSelection],
  template: '<button (ctrl.click)="selection.toggle(1)">Row 1</button>',
})
export class Rows {
  readonly selection = inject(AdkSelection, { self: true });
}

it.each([
  [{}, false],
  [{ ctrlKey: true }, true],
  [{ metaKey: true }, true],
])('on a click with %o, selected is %s', async (keys, selected) => {
  TestBed.configureTestingModule({ providers: [ctrlClick] });
  const fixture = TestBed.createComponent(Rows);
  await fixture.whenStable();
  fixture.nativeElement.querySelector('button').dispatchEvent(new MouseEvent('click', keys));
  expect(fixture.componentInstance.selection.selected(1)).toBe(selected);
});
