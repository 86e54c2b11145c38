import { Component, Directive, inject, type OnInit, type Type } from '@angular/core';
import { AdkFilter } from '@adk/state/filter';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';

interface Row {
  id: number;
  name: string;
}

@Directive({
  hostDirectives: [
    { directive: AdkHttpClient, inputs: ['adkUrl'] },
    AdkList,
    AdkLoader,
    AdkPagination,
    AdkSort,
    AdkFilter,
    AdkSelection,
    AdkMutations,
  ],
})
class Rows {}

/** Asks for the rows itself, as a component may. */
@Directive()
export class LoadsOnInit implements OnInit {
  loader = inject(AdkLoader);

  ngOnInit() {
    void this.loader.load();
  }
}

export type Piece = Type<object> | { directive: Type<object>; inputs: string[] };

let defined = 0;

/** New classes for each render, because Angular keeps hydration data on a component's definition. */
export function definePage(url: string, pieces: Piece[]) {
  // Its value only keeps the ids of the components apart.
  const host = { 'data-copy': `${defined++}` };

  // Every branch but the last would make Angular drop the server's rows.
  @Component({
    selector: 'app-rows',
    host,
    hostDirectives: [Rows, ...pieces],
    template: `
      @if (loader.loading()) {
        <p>Loading</p>
      } @else if (loader.error()) {
        <p>Failed</p>
      } @else {
        <ul>
          @for (row of rows(); track identity(row)) {
            <li>{{ row.name }}</li>
          } @empty {
            <li>Nothing</li>
          }
        </ul>
        <p>Page {{ pages.page() }}, {{ pages.total() }} rows</p>
        @if (!pages.last()) {
          <button (click)="pages.next(); loader.load()">Next</button>
        }
        <button id="refresh" (click)="loader.load()">Refresh</button>
      }
    `,
  })
  class RowList {
    loader = inject(AdkLoader);
    identity = (row: Row) => row;
    pages = inject(AdkPagination);
    rows =
      inject<AdkLocalView<Row>>(AdkLocalView, { optional: true })?.rows ??
      inject<AdkList<Row>>(AdkList).items;
  }

  const key = pieces.some((piece) => 'directive' in piece) ? 'adkPersistKey="rows"' : '';
  const template = `<app-rows [adkUrl]="url" ${key} />`;
  return Component({ selector: 'app-root', host, imports: [RowList], template })(
    class {
      url = url;
    },
  );
}
