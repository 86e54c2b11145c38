import { Component, inject, InjectionToken } from '@angular/core';
import { Subject } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { AdkLive, provideAdkLive, type AdkLiveEvent } from '@adk/state/live';
import { fakeSource } from '@adk/state/testing';
import { ADK_TABLE, provideAdkTableLabels, type AdkColumn } from '@adk/state/ui/table';
import { AdkVirtualRows } from '@adk/state/ui/virtual';
import { click, Items, itemsOf, press, render, settle, SOURCE, type } from './table.fixture';
import type { Item } from './table.fixture';

const MESSAGE = 'This row has been removed. Copy what you need, then press Escape.';
const KINDS = ['plain', 'details', 'virtual'];
const KIND = new InjectionToken<string>('kind');

@Component({
  imports: [ADK_TABLE, AdkVirtualRows],
  hostDirectives: [Items, AdkLive],
  providers: [provideAdkLive(() => inject(LivePage).changes)],
  template: `
    @if (kind === 'plain') {
      <table adk-table [adkColumns]="columns"></table>
    } @else if (kind === 'details') {
      <table adk-table [adkColumns]="columns">
        <ng-template adkDetail>More</ng-template>
      </table>
    } @else {
      <div adk-virtual-rows><table adk-table [adkColumns]="columns"></table></div>
    }
    <button id="elsewhere">Elsewhere</button>
  `,
})
class LivePage {
  items = inject(Items);
  changes = new Subject<AdkLiveEvent<Item>>();
  kind = inject(KIND);
  columns: AdkColumn<Item>[] = [{ key: 'name', editor: 'text', required: true }];
}

/** Shows A and B, with the editor of A open. */
async function setup(kind: string, labels = {}) {
  const source = fakeSource(itemsOf('A', 'B'));
  const page = render(LivePage, [
    { provide: SOURCE, useValue: source },
    { provide: KIND, useValue: kind },
    provideAdkTableLabels(labels),
  ]);
  await settle();
  await click(page.one('td[data-editable] button'));
  const { items, changes } = page.host;
  return {
    ...page,
    source,
    items,
    rows: () => page.all('td[data-editable]').length,
    alerts: () => page.texts('[role=alert]'),
    async removeElsewhere() {
      await source.remove(1);
      changes.next({ type: 'remove', id: 1 });
      await vi.waitFor(() => expect(items.list.has(1)).toBe(false));
      await settle();
    },
    async leave() {
      page.one('#elsewhere').focus();
      await settle();
    },
  };
}

describe.each(KINDS)('an editor whose row someone else removes (%s)', (kind) => {
  it('keeps its text and the focus, says why, and saves nothing', async () => {
    const { source, items, one, rows, alerts, removeElsewhere, leave } = await setup(kind);
    type('Long text');
    await removeElsewhere();
    const input = one('adk-cell-editor input');
    expect([alerts(), input?.value]).toEqual([[MESSAGE], 'Long text']);
    expect([document.activeElement, input.getAttribute('aria-invalid')]).toEqual([input, 'true']);

    await press('Enter');
    await leave();
    await items.loader.load();
    await settle();
    expect([alerts(), input.value]).toEqual([[MESSAGE], 'Long text']);
    expect(source.requests.filter(({ kind }) => kind === 'update')).toEqual([]);

    input.focus();
    await press('Escape');
    expect([rows(), alerts()]).toEqual([1, []]);
  });

  it('stays without the focus too, and takes its words from the labels', async () => {
    const { alerts, removeElsewhere, leave } = await setup(kind, { rowRemoved: 'Gone.' });
    type('');
    await leave();
    await removeElsewhere();
    expect(alerts()).toEqual(['Gone.']);
  });

  it('goes when it is left with nothing typed', async () => {
    const { rows, removeElsewhere, leave } = await setup(kind);
    await removeElsewhere();
    await leave();
    expect(rows()).toBe(1);
  });

  it('can be saved once the row is back', async () => {
    const { source, items, one, alerts, removeElsewhere } = await setup(kind);
    type('Long text');
    await removeElsewhere();
    await source.create(itemsOf('A')[0]);
    await items.loader.load();
    await settle();
    const input = one('adk-cell-editor input');
    expect([alerts(), input.getAttribute('aria-invalid')]).toEqual([[], null]);
    await press('Enter');
    expect(items.list.get(1)?.name).toBe('Long text');
  });
});

it.each(KINDS)('lets the user remove a row whose editor they have left (%s)', async (kind) => {
  const { items, rows, leave } = await setup(kind);
  type('');
  await leave();
  void items.writes.remove(1);
  await settle();
  expect(rows()).toBe(1);
});
