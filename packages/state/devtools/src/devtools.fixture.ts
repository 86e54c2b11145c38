import { type Provider, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { onTestFinished, vi } from 'vitest';
import { provideAdkDevtools } from '@adk/state/devtools';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { rowsOf } from '../../../../tests/collection';
import { openCollection, render } from '../../../../tests/screens';

export interface Row {
  id: number;
  name: string;
  v: number;
}

export const PAGED = [AdkList, AdkSort, AdkFilter, AdkPagination, AdkLoader, AdkMutations];

/** An app with the panel open, and one collection over 500 rows. */
export async function setup(
  pieces: Type<object>[] = PAGED,
  providers: Provider[] = [],
  bindings: Record<string, unknown> = {},
) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  TestBed.configureTestingModule({ providers: [provideAdkDevtools()] });
  const rows: Row[] = rowsOf(500).map((row) => ({ ...row, v: 1 }));
  const source = Object.assign(fakeSource(rows, { bulk: true }), { key: () => '/rows' });
  const screen = openCollection<Row>(source, { pieces, providers, bindings });
  await render();
  const root = document.querySelector('adk-devtools')!.shadowRoot!;
  const find = (css: string) => [...root.querySelectorAll<HTMLElement>(css)];
  const texts = (css: string) =>
    find(css).map((node) => node.textContent.replace(/\s+/g, ' ').trim());
  find('.toggle')[0].click();
  await render();

  /** The reasons of the requests that `act` leads to, oldest first. */
  async function reasonsOf(act: () => unknown) {
    find('.clear')[0].click();
    void act();
    await render();
    await vi.advanceTimersByTimeAsync(1000);
    await render();
    return texts('.reason').reverse();
  }
  return { ...screen, source, root, find, texts, reasonsOf };
}
