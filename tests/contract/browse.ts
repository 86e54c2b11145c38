import { provideHttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { expect } from 'vitest';
import type { AdkFields } from '@adk/state';
import { AdkFilter, provideAdkFilter } from '@adk/state/filter';
import { httpSource, type AdkDialect } from '@adk/state/http';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { mountCollection } from '../collection';
import { parts, type Part } from './parts';

/** Mounts the pieces over a live collection, and waits for the first load. */
export async function browse(
  url: string,
  dialect: AdkDialect,
  inputs: Record<string, unknown>,
  fields?: AdkFields,
) {
  // jsdom's XMLHttpRequest applies CORS, so the dialect sees only the headers that a browser would.
  TestBed.configureTestingModule({ providers: [provideHttpClient()] });
  const source = TestBed.runInInjectionContext(() => httpSource<Part>({ url, dialect, fields }));
  const { fixture, inject, list, loader, pages } = mountCollection(source, {
    inputs,
    directives: [AdkSort, AdkFilter, AdkSelection, AdkMutations],
    providers: [provideAdkFilter({ debounce: 0 })],
  });

  /** The names on screen once loading has succeeded. */
  async function shown() {
    await fixture.whenStable();
    expect(loader.error()?.message).toBeUndefined();
    expect(loader.status()).toBe('resolved');
    return list.items().map(({ name }) => name);
  }

  /** The names on this page and on each one that Next, or Previous, leads to. */
  async function walk(step: 'next' | 'previous' = 'next') {
    const seen = [await shown()];
    while (!(step === 'next' ? pages.last() : pages.first())) {
      expect(seen.length).toBeLessThan(parts.length);
      pages[step]();
      seen.push(await shown());
    }
    return seen;
  }

  await fixture.whenStable();
  return {
    source,
    list,
    writes: inject<AdkMutations<Part>>(AdkMutations),
    loader,
    pages,
    sort: inject(AdkSort),
    filter: inject(AdkFilter),
    shown,
    walk,
  };
}
