import { LiveAnnouncer } from '@angular/cdk/a11y';
import { Directive, type Provider, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { vi } from 'vitest';
import { provideAdkSource, type AdkSource } from '@adk/state';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { drain, type Row } from '../../../../tests/collection';

/** A collection on the source that `render` is given. */
@Directive({
  selector: '[test-rows]',
  hostDirectives: [AdkList, AdkPagination, AdkFilter, AdkSelection, AdkLoader, AdkMutations],
  providers: [provideAdkSource(() => source)],
})
export class Rows {
  collection = injectAdkCollection<Row>();
  list = this.collection.piece(AdkList);
  pages = this.collection.piece(AdkPagination);
  filter = this.collection.piece(AdkFilter);
  writes = this.collection.piece(AdkMutations);
}

let source: AdkSource<Row>;

/** Renders a component. `settle` does not wait for held replies. */
export async function render<T>(type: Type<T>, rows?: AdkSource<Row>, providers: Provider[] = []) {
  source = rows!;
  TestBed.configureTestingModule({ providers });
  vi.spyOn(LiveAnnouncer.prototype, 'announce').mockResolvedValue();
  const fixture = TestBed.createComponent(type);
  const root: HTMLElement = fixture.nativeElement;
  const settle = async () => {
    for (let round = 0; round < 3; round++) {
      TestBed.tick();
      await drain();
    }
    TestBed.tick();
  };
  await settle();
  const all = <E extends HTMLElement = HTMLInputElement>(css: string) => [
    ...root.querySelectorAll<E>(css),
  ];
  const textOf = (element: Element) => element.textContent.trim().replaceAll(/\s+/g, ' ');
  return {
    fixture,
    host: fixture.componentInstance,
    settle,
    all,
    texts: (css: string) => all(css).map(textOf),
    /** Presses the first button with this text or name. */
    async press(name: string) {
      all('button')
        .find((button) => [textOf(button), button.getAttribute('aria-label')].includes(name))!
        .click();
      await settle();
    },
    /** Types into a field, or picks an option, and leaves it. */
    async enter(field: HTMLInputElement | HTMLSelectElement, text: string) {
      field.value = text;
      for (const type of ['input', 'change', 'blur']) field.dispatchEvent(new Event(type));
      await settle();
    },
  };
}
