// Angular Material's table, sort and paginator.
//
// The pieces own the state. Material's components show it and report what the user does, so there
// is no `MatTableDataSource`. Material counts pages from 0, and needs a known total.
import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { MatPaginatorModule, type PageEvent } from '@angular/material/paginator';
import { MatSortModule, type Sort } from '@angular/material/sort';
import { MatTableModule } from '@angular/material/table';
import { expect, it } from 'vitest';
import { provideAdkSource, type Identifiable } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination, provideAdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';

const fruit = fakeSource(['pear', 'fig', 'apple'].map((name, id) => ({ id, name })));

@Component({
  imports: [MatPaginatorModule, MatSortModule, MatTableModule],
  hostDirectives: [AdkList, AdkPagination, AdkSort, AdkLoader],
  providers: [provideAdkSource(() => fruit), provideAdkPagination({ limit: 2 })],
  template: `
    @let order = sort.keys().at(0);
    <table
      mat-table
      [dataSource]="list.items()"
      [trackBy]="idOf"
      matSort
      [matSortActive]="order?.key ?? ''"
      [matSortDirection]="order?.direction ?? ''"
      (matSortChange)="sortBy($event)"
    >
      <ng-container matColumnDef="name">
        <th *matHeaderCellDef mat-header-cell mat-sort-header>Name</th>
        <td *matCellDef="let row" mat-cell>{{ row.name }}</td>
      </ng-container>
      <tr *matHeaderRowDef="['name']" mat-header-row></tr>
      <tr *matRowDef="let row; columns: ['name']" mat-row></tr>
    </table>
    <mat-paginator
      [length]="pages.total()"
      [pageIndex]="pages.page() - 1"
      [pageSize]="pages.limit()"
      [pageSizeOptions]="[2, 10]"
      (page)="turn($event)"
    />
  `,
})
export class FruitTable {
  protected readonly list = inject<AdkList<Identifiable>>(AdkList, { self: true });
  protected readonly pages = inject(AdkPagination, { self: true });
  protected readonly sort = inject(AdkSort, { self: true });
  protected readonly idOf = (_: number, row: Identifiable) => row.id;

  protected sortBy({ active, direction }: Sort): void {
    this.sort.set(direction ? [{ key: active, direction }] : []);
  }

  protected turn({ pageIndex, pageSize }: PageEvent): void {
    this.pages.limit.set(pageSize);
    this.pages.goTo(pageIndex + 1);
  }
}

it('pages, and goes back to the first page for a new order', async () => {
  const fixture = TestBed.createComponent(FruitTable);
  const find = (css: string) => document.querySelector<HTMLElement>(css)!;
  const names = async () => {
    await fixture.whenStable();
    return [...document.querySelectorAll('td')].map((cell) => cell.textContent);
  };
  expect(await names()).toEqual(['pear', 'fig']);

  find('[aria-label="Next page"]').click();
  expect(await names()).toEqual(['apple']);

  find('th').click();
  expect(await names()).toEqual(['apple', 'fig']);
  expect(find('mat-paginator').textContent).toContain('1 – 2 of 3');
});
