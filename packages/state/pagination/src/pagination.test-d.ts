import type { Signal, WritableSignal } from '@angular/core';
import { expectTypeOf } from 'vitest';
import type { AdkPagination } from '@adk/state/pagination';

declare const pages: AdkPagination;

expectTypeOf(pages.page).toEqualTypeOf<Signal<number>>();
expectTypeOf(pages.total).toEqualTypeOf<WritableSignal<number | null>>();
expectTypeOf(pages.pageCount).toEqualTypeOf<Signal<number | null>>();
// @ts-expect-error a page size is a number
pages.limit.set('25');
