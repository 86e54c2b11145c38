import {
  Component,
  Directive,
  inject,
  InjectionToken,
  model,
  signal,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideAdkSource, type AdkSource, type ID } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import { drain } from '../../../../../tests/collection';

export interface Item {
  id: ID;
  name: string;
  stock: number | null;
  maker: { name: string; city: string };
}

export const itemsOf = (...names: string[]): Item[] =>
  names.map((name, index) => ({
    id: index + 1,
    name,
    stock: index + 1,
    maker: { name: 'Acme', city: 'Oslo' },
  }));

@Component({ selector: 'app-name-filter', template: '' })
export class NameFilter {
  value = model<string>();
}

export const SOURCE = new InjectionToken<AdkSource<Item>>('source');

@Directive({
  hostDirectives: [AdkList, AdkSelection, AdkSort, AdkFilter, AdkLoader, AdkMutations],
  providers: [provideAdkSource(() => inject(SOURCE))],
})
export class Items {
  list = inject<AdkList<Item>>(AdkList);
  writes = inject<AdkMutations<Item>>(AdkMutations);
  selection = inject(AdkSelection);
  filter = inject(AdkFilter);
  loader = inject(AdkLoader);
}

@Component({
  imports: [ADK_TABLE],
  hostDirectives: [Items],
  template: `
    <table adk-table adkCheckboxes [adkColumns]="columns()" [adkVisibleColumns]="visible()"></table>
    <input id="elsewhere" />
  `,
})
export class Page {
  columns = signal<AdkColumn<Item>[]>([]);
  visible = signal<string[] | undefined>(undefined);
}

/** Renders, and runs what is ready, without waiting for held replies. */
export async function settle() {
  for (let turn = 0; turn < 3; turn++) {
    await drain();
    TestBed.tick();
  }
}

export function render<C>(type: Type<C>, providers: Provider[] = []) {
  TestBed.configureTestingModule({ providers });
  const fixture = TestBed.createComponent(type);
  const root: HTMLElement = fixture.nativeElement;
  const all = (selector: string) => [...root.querySelectorAll<HTMLElement>(selector)];
  return {
    fixture,
    host: fixture.componentInstance,
    all,
    one: <E extends HTMLElement = HTMLInputElement>(selector: string) =>
      root.querySelector<E>(selector)!,
    texts: (selector: string) => all(selector).map((element) => element.textContent!.trim()),
  };
}

export async function setup(
  columns: AdkColumn<Item>[],
  { rows = itemsOf('Pear', 'Apple', 'Fig'), hold = false, providers = [] as Provider[] } = {},
) {
  const source = fakeSource(rows, { hold });
  const page = render(Page, [{ provide: SOURCE, useValue: source }, providers]);
  page.host.columns.set(columns);
  await settle();
  const updates = () =>
    source.requests.filter(({ kind }) => kind === 'update').map(({ changes }) => changes);
  return { ...page, source, updates, items: page.fixture.debugElement.injector.get(Items) };
}

export async function press(key: string, init: KeyboardEventInit = {}) {
  const options = { key, bubbles: true, cancelable: true, ...init };
  document.activeElement!.dispatchEvent(new KeyboardEvent('keydown', options));
  await settle();
}

export async function click(element: HTMLElement) {
  element.click();
  await settle();
}

export function type(text: string) {
  const input = document.activeElement as HTMLInputElement;
  input.value = text;
  input.dispatchEvent(new Event('input', { bubbles: true }));
}
