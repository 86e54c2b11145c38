import { Directive, inject, type Provider, type Type } from '@angular/core';
import { provideAdkSource, type AdkSource } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { mountDirective } from '@adk/state/testing';

export interface Row {
  id: number;
  name: string;
}

export const range = (from: number, to: number) =>
  Array.from({ length: Math.max(0, to - from + 1) }, (_, index) => from + index);

export const rowsOf = (count: number): Row[] =>
  range(1, count).map((id) => ({ id, name: `row ${id}` }));

/** Runs promise callbacks that are ready, for when a held reply keeps `whenStable` waiting. */
export async function drain() {
  for (let turn = 0; turn < 50; turn++) await Promise.resolve();
}

@Directive({
  hostDirectives: [
    AdkList,
    { directive: AdkPagination, inputs: ['adkPage', 'adkLimit'] },
    { directive: AdkLoader, inputs: ['adkAutoLoad'] },
  ],
})
class Collection {
  pages = inject(AdkPagination, { self: true });
  loader = inject(AdkLoader, { self: true });
}

/** Mounts a list, pagination and a loader over `source`, with any further pieces. */
export function mountCollection<T extends object = Row>(
  source: AdkSource<T>,
  options: {
    inputs?: Record<string, unknown>;
    directives?: Type<object>[];
    providers?: Provider[];
  } = {},
) {
  const providers = [provideAdkSource(() => source), ...(options.providers ?? [])];
  const mounted = mountDirective(Collection, { ...options, providers });
  const { pages, loader } = mounted.directive;
  return { ...mounted, pages, loader, list: mounted.inject<AdkList<T>>(AdkList) };
}
