// CDK virtual scroll.
//
// The viewport renders only the rows in sight, and the loader appends a page when they come near
// the end. `loadMore()` joins a load under way and does nothing after the last page, so it needs no
// guard.
import { CdkVirtualScrollViewport, ScrollingModule } from '@angular/cdk/scrolling';
import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it, vi } from 'vitest';
import { provideAdkSource, type Identifiable } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination, provideAdkPagination } from '@adk/state/pagination';
import { fakeSource } from '@adk/state/testing';

const events = fakeSource(Array.from({ length: 1000 }, (_, id) => ({ id })));

@Component({
  imports: [ScrollingModule],
  hostDirectives: [AdkList, AdkPagination, AdkLoader],
  providers: [provideAdkSource(() => events), provideAdkPagination({ limit: 100 })],
  template: `
    <cdk-virtual-scroll-viewport
      itemSize="40"
      style="height: 400px"
      (scrolledIndexChange)="reach($event)"
    >
      <div *cdkVirtualFor="let row of list.items(); trackBy: idOf" class="row" style="height: 40px">
        {{ row.id }}
      </div>
    </cdk-virtual-scroll-viewport>
  `,
})
export class Feed {
  readonly list = inject<AdkList<Identifiable>>(AdkList, { self: true });
  readonly #loader = inject(AdkLoader, { self: true });
  protected readonly idOf = (_: number, row: Identifiable) => row.id;

  protected reach(firstInSight: number): void {
    // The margin must be more rows than fit in the viewport.
    if (firstInSight + 30 >= this.list.count()) void this.#loader.loadMore();
  }
}

it('renders a few rows, and loads more near the end', async () => {
  // jsdom has no layout.
  vi.spyOn(Element.prototype, 'clientHeight', 'get').mockReturnValue(400);
  const fixture = TestBed.createComponent(Feed);
  const { list } = fixture.componentInstance;
  const rows = () => [...document.querySelectorAll('.row')].map((row) => Number(row.textContent));
  await expect.poll(rows).toContain(0);
  expect(list.count()).toBe(100);

  const viewport = fixture.debugElement.children[0].injector.get(CdkVirtualScrollViewport);
  viewport.elementRef.nativeElement.scrollTop = 80 * 40;
  viewport.elementRef.nativeElement.dispatchEvent(new Event('scroll'));

  await expect.poll(() => list.count()).toBe(200);
  await expect.poll(rows).toContain(80);
  expect(rows().length).toBeLessThan(30);
});
