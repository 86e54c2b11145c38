import { computed, inject, signal } from '@angular/core';
import { AdkError, type AdkResult } from '@adk/state';
import {
  adkPieceClass,
  injectAdkConnector,
  type AdkLoad,
  type AdkLoadedPages,
} from '@adk/state/collection';
import { checkExactIds, injectRequired, type Place } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import type { AdkPagination } from '@adk/state/pagination';

/** Puts loaded rows in the list and their place in the pagination, and says what is shown. */
export class ShownRows {
  readonly #connector = injectAdkConnector();
  /** The load, and how many more rows its reply counted than it brought; `null` if it did not say. */
  readonly #shown = signal<{ load: AdkLoad; unlisted: number | null } | undefined>(undefined);

  readonly list = injectRequired<AdkList<object>>(AdkList, 'AdkList', 'AdkLoader');
  readonly pagination = inject(adkPieceClass<AdkPagination>('AdkPagination'), {
    self: true,
    optional: true,
  });
  readonly load = computed(() => this.#shown()?.load);
  readonly pages = signal<AdkLoadedPages | null>(null);

  /** How many rows match the load that is shown, with those that writes have added or removed. */
  total(): number | null {
    const { load, unlisted = null } = this.#shown() ?? {};
    if (unlisted === null) return null;
    return load?.paged && this.pagination
      ? this.pagination.total()
      : unlisted + (this.list.count?.() ?? 0);
  }

  /** Fills the list, and lets `settle` bring the rest up to date before the other pieces hear. */
  show(load: AdkLoad, result: AdkResult<unknown> & { append?: boolean }, settle: () => void): void {
    const { total, hasMore, nextCursor, append = false } = result;
    const rows = result.items as object[];
    checkExactIds(rows, this.list);
    this.#connector.emit('onLoad', { phase: 'received', load, rows });
    try {
      if (append) this.list.addAll(rows);
      else this.list.set(rows);
    } catch (cause) {
      throw new AdkError('invalid-reply', 'The reply holds a row without an id.', { cause });
    }
    const counted = total ?? (load.paged || hasMore || nextCursor ? null : rows.length);
    const unlisted = counted === null ? null : Math.max(0, counted - rows.length);
    this.#shown.set({ load, unlisted });
    settle();
    this.#connector.emit('onLoad', { phase: 'shown', load, appended: append });
  }

  /** Tells the pagination where the rows are. With `follow`, it takes their page and size. */
  place(place: Place, follow: boolean): void {
    const { pagination } = this;
    this.pages.set({ ...place, scope: this.#connector.scope() });
    if (follow && place.limit !== pagination?.limit()) pagination?.limit.set(place.limit);
    pagination?.total.set(place.total);
    if (follow && place.page !== pagination?.page()) pagination?.goTo(place.page);
  }
}
