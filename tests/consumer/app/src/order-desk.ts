import { AdkFilter } from '@adk/state/filter';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { Component, inject } from '@angular/core';

interface Order {
  id: number;
  title: string;
}

/** Loads, pages, sorts, searches, selects and edits, with the pieces that need no optional peer. */
@Component({
  selector: 'app-order-desk',
  hostDirectives: [
    AdkList,
    AdkSelection,
    AdkSort,
    AdkFilter,
    { directive: AdkPagination, inputs: ['adkLimit'] },
    { directive: AdkHttpClient, inputs: ['adkUrl'] },
    AdkLoader,
    AdkMutations,
  ],
  template: `
    <input #search type="search" aria-label="Search" (input)="filter.setSearch(search.value)" />
    <button (click)="sort.toggle('title')">Sort</button>
    <button [disabled]="pages.last()" (click)="pages.next()">Next</button>
    @for (order of list.items(); track order.id) {
      <label>
        <input
          type="checkbox"
          [checked]="selection.selected(order.id)"
          (change)="selection.toggle(order.id)"
        />
        {{ order.title }}
      </label>
      <button (click)="writes.update(order.id, { title: order.title + ', paid' })">
        Pay {{ order.id }}
      </button>
    }
    <output>{{ selection.count() }} of {{ pages.total() }} selected</output>
    <p role="alert">{{ (loader.error() ?? writes.error())?.message }}</p>
  `,
})
export class OrderDesk {
  protected readonly list = inject<AdkList<Order>>(AdkList);
  protected readonly writes = inject<AdkMutations<Order>>(AdkMutations);
  protected readonly loader = inject(AdkLoader);
  protected readonly pages = inject(AdkPagination);
  protected readonly selection = inject(AdkSelection);
  protected readonly sort = inject(AdkSort);
  protected readonly filter = inject(AdkFilter);
}
