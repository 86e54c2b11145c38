import { LiveAnnouncer } from '@angular/cdk/a11y';
import { Directive, inject, type Provider, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { vi } from 'vitest';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import {
  AdkHeaderCheckbox,
  AdkLoadMore,
  AdkNextButton,
  AdkPageButton,
  AdkPageNumbers,
  AdkPageSize,
  AdkPreviousButton,
  AdkRowCheckbox,
  AdkSearchBox,
  AdkSortHeader,
} from '@adk/state/ui/controls';
import { rowsOf, type Row } from '../../../../../tests/collection';

export const ALL_CONTROLS = [
  AdkHeaderCheckbox,
  AdkLoadMore,
  AdkNextButton,
  AdkPageButton,
  AdkPageNumbers,
  AdkPageSize,
  AdkPreviousButton,
  AdkRowCheckbox,
  AdkSearchBox,
  AdkSortHeader,
] as const;

/** A local collection of 95 rows. */
@Directive({
  hostDirectives: [
    AdkList,
    { directive: AdkSelection, inputs: ['adkSelectable', 'adkMultiple'] },
    AdkPagination,
    AdkSort,
    AdkFilter,
    AdkLocalView,
  ],
})
export class Rows {
  list = inject<AdkList<Row>>(AdkList);
  view = inject<AdkLocalView<Row>>(AdkLocalView);
  selection = inject(AdkSelection);
  pages = inject(AdkPagination);
  sort = inject(AdkSort);
  filter = inject(AdkFilter);

  constructor() {
    this.list.set(rowsOf(95));
  }
}

/** Renders a component, and records what is announced. */
export async function render<T>(type: Type<T>, providers: Provider[] = []) {
  TestBed.configureTestingModule({ providers });
  const said: unknown[] = [];
  vi.spyOn(LiveAnnouncer.prototype, 'announce').mockImplementation(async (text) => {
    said.push(text);
  });
  const fixture = TestBed.createComponent(type);
  const root: HTMLElement = fixture.nativeElement;
  const settle = async () => {
    TestBed.tick();
    await fixture.whenStable();
  };
  await settle();
  const all = <E extends HTMLElement = HTMLInputElement>(selector: string) =>
    Array.from(root.querySelectorAll<E>(selector));
  const one = <E extends HTMLElement = HTMLInputElement>(selector: string) => all<E>(selector)[0];
  const click = (element: Element, shiftKey = false) => {
    element.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, shiftKey }));
    return settle();
  };
  return { fixture, host: fixture.componentInstance, root, said, settle, all, one, click };
}
