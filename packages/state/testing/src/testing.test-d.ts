import { signal } from '@angular/core';
import type { AdkSource } from '@adk/state';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkPagination } from '@adk/state/pagination';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import { expectTypeOf, vi } from 'vitest';

interface Todo {
  id: number;
  title: string;
}
declare const todos: Todo[];

mockDirective(AdkHttpClient, { get: async () => ({ items: todos, total: 1 }) });
mockDirective(AdkHttpClient, { get: vi.fn(async () => ({ items: todos, total: 1 })) });
mockDirective(AdkHttpClient, { get: vi.fn() });
mockDirective(AdkList, { items: signal(todos) });
mockDirective(AdkPagination, { page: () => 2, limit: signal(5) });
// @ts-expect-error there is no such member
mockDirective(AdkHttpClient, { fetch: vi.fn() });
// @ts-expect-error a result has items
mockDirective(AdkHttpClient, { get: async () => ({ total: 1 }) });
// @ts-expect-error other pieces write to a writable signal
mockDirective(AdkPagination, { limit: () => 5 });

const mounted = mountDirective(AdkPagination, { outputs: { adkPageChange: (n: number) => n } });
expectTypeOf(mounted.directive).toEqualTypeOf<AdkPagination>();
expectTypeOf(mounted.inject<AdkList<Todo>>(AdkList)).toEqualTypeOf<AdkList<Todo>>();
expectTypeOf(fakeSource(todos)).toExtend<AdkSource<Todo>>();
