import { Component, computed, inject } from '@angular/core';
import { AdkError, provideAdkSource } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { AdkShownFailures } from '@adk/state/ui/controls';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { click, itemsOf, press, render, settle, SOURCE, type, type Item } from './table.fixture';

const PIECES = [AdkList, AdkPagination, AdkSort, AdkFilter, AdkLoader, AdkMutations];

@Component({
  imports: [ADK_TABLE],
  hostDirectives: PIECES,
  providers: [provideAdkSource(() => inject(SOURCE))],
  template: `
    @for (failure of notices(); track failure.id) {
      <p role="alert">Notice</p>
    }
    <table adk-table [adkColumns]="columns"></table>
    <button id="elsewhere">Elsewhere</button>
  `,
})
class OnServer {
  pagination = inject(AdkPagination);
  sort = inject(AdkSort);
  loader = inject(AdkLoader);
  writes = inject<AdkMutations<Item>>(AdkMutations);
  shown = inject(AdkShownFailures);
  notices = computed(() => this.writes.errors().filter((failure) => !this.shown.has(failure)));
  columns: AdkColumn<Item>[] = [{ key: 'name', editor: 'text', required: true }];
}

@Component({
  selector: 'app-in-memory',
  imports: [ADK_TABLE],
  hostDirectives: [AdkLocalView],
  providers: [provideAdkSource(() => inject(SOURCE))],
  template: `
    <table adk-table [adkColumns]="columns"></table>
    <button id="elsewhere">Elsewhere</button>
  `,
})
class InMemory extends OnServer {}

/** Shows A, B and C, the first page of five rows sorted by name, with the editor of A open. */
async function setup(screen: typeof OnServer = OnServer) {
  const source = fakeSource(itemsOf('A', 'B', 'C', 'D', 'E'));
  const page = render(screen, [{ provide: SOURCE, useValue: source }]);
  page.host.pagination.limit.set(3);
  page.host.sort.set([{ key: 'name', direction: 'asc' }]);
  await settle();
  const cell = (index: number) => page.all('tbody button')[index];
  await click(cell(0));
  return { ...page, source, cell, names: () => page.texts('tbody button').join('') };
}

async function fire(target: Element, ...types: string[]) {
  for (const name of types) target.dispatchEvent(new MouseEvent(name, { bubbles: true }));
  await settle();
}

async function focus(element: HTMLElement) {
  element.focus();
  await settle();
}

const typed = () => (document.activeElement as HTMLInputElement).value;

afterEach(() => void vi.useRealTimers());

describe.each([
  ['on a server', OnServer],
  ['in memory', InMemory],
])('rows sorted %s', (_, screen) => {
  it('hold still for the next edit, and settle after it', async () => {
    const { cell, names } = await setup(screen);
    type('Z');
    await focus(cell(1));
    expect(names()).toBe('ZBC');
    await click(cell(1));
    expect([names(), typed()]).toEqual(['ZBC', 'B']);
    await press('Escape');
    expect(names()).toBe('BCD');
  });

  it('settle on Enter', async () => {
    const { names } = await setup(screen);
    type('Z');
    await press('Enter');
    expect(names()).toBe('BCD');
  });

  it('settle when the focus leaves them', async () => {
    const { cell, one, names } = await setup(screen);
    type('Z');
    await focus(cell(1));
    await focus(one('#elsewhere'));
    expect(names()).toBe('BCD');
  });

  it('let a row that has left the page be edited again', async () => {
    const { cell, names, source } = await setup(screen);
    type('Z');
    await focus(cell(1));
    await click(cell(0));
    type('Y');
    await focus(cell(1));
    expect(names()).toBe('YBC');
    expect(source.requests.filter(({ kind }) => kind === 'update')).toHaveLength(2);
  });

  it('show a removal, another page and another sort at once', async () => {
    const { host, cell, names } = await setup(screen);
    type('Z');
    await focus(cell(1));
    void host.writes.remove(3);
    await settle();
    expect(names()).toBe('ZB');
    host.sort.set([{ key: 'name', direction: 'desc' }]);
    await settle();
    expect(names()).toBe('ZED');
    await click(cell(1));
    host.pagination.goTo(2);
    await settle();
    expect(names()).toBe('B');
  });

  it('keep an editor whose row a reload takes away, refused or not', async () => {
    const { host, source, one, names } = await setup(screen);
    type('');
    await source.update!(1, { name: 'Z' });
    await host.loader.load();
    await settle();
    expect([names().slice(1), typed()]).toEqual(['BC', '']);
    await focus(one('#elsewhere'));
    expect(names().slice(1)).toBe('BCD');
    await focus(one('adk-cell-editor input'));
    await press('Escape');
    expect(names()).toBe('BCD');
  });

  it('hold still under a moving pointer, until it rests or leaves', async () => {
    const { cell, one, names } = await setup(screen);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    type('Z');
    await fire(cell(1), 'pointermove');
    await press('Enter');
    expect(names()).toBe('ZBC');
    vi.advanceTimersByTime(2000);
    await settle();
    expect(names()).toBe('BCD');

    await click(cell(0));
    type('Y');
    await fire(cell(1), 'pointermove');
    await press('Enter');
    await fire(one('table'), 'pointerleave');
    expect(names()).toBe('CDE');
  });
});

it('leaves the total alone when an editor opens', async () => {
  const { host } = await setup();
  expect(host.pagination.total()).toBe(5);
});

it('lets a reload cut a page that a created row made too long', async () => {
  const { host, source, cell, names } = await setup();
  await press('Escape');
  source.hold();
  void host.writes.create({ name: '0' }, { index: 0 });
  await settle();
  await click(cell(0));
  expect(names()).toBe('0ABC');
  source.hold(false);
  source.releaseAll();
  await settle();
  expect([names(), typed()]).toEqual(['0AB', '0']);
});

describe('a pointer that rests on the rows while a save gets no reply', () => {
  async function resting() {
    const page = await setup();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    page.source.hold();
    type('Z');
    await fire(page.cell(1), 'pointermove');
    await press('Enter');
    void page.host.writes.create({ name: '0' }, { index: 0 });
    await settle();
    expect(page.names()).toBe('ZBC');
    return page;
  }

  it('holds them for a few seconds only', async () => {
    const { names } = await resting();
    vi.advanceTimersByTime(2000);
    await settle();
    expect(names()).toBe('ZBC');
    vi.advanceTimersByTime(3000);
    await settle();
    expect(names()).toBe('0ZBC');
  });

  it('lets them go when the user types elsewhere', async () => {
    const { one, names } = await resting();
    await focus(one('#elsewhere'));
    await press('a');
    expect(names()).toBe('0ZBC');
  });
});

describe('an editor that is left by a press', () => {
  it.each([
    ['a mouse', ['pointerdown', 'mousedown']],
    ['a tap', ['pointerdown', 'pointerup', 'mousedown']],
  ])('shows its message only once the click of %s has landed', async (_, events) => {
    const { one, texts } = await setup();
    type('');
    await fire(one('#elsewhere'), ...events);
    await focus(one('#elsewhere'));
    expect(texts('[role=alert]')).toEqual([]);
    await fire(one('#elsewhere'), 'mouseup', 'click');
    expect(texts('[role=alert]')).toEqual(['Enter a value.']);
  });

  it("has saved by the time of the click's listeners", async () => {
    const { one, host } = await setup();
    type('Z');
    const pending = vi.fn(() => host.writes.pending(1));
    one('#elsewhere').addEventListener('click', pending);
    await fire(one('#elsewhere'), 'mousedown');
    await focus(one('#elsewhere'));
    await fire(one('#elsewhere'), 'mouseup', 'click');
    expect(pending).toHaveReturnedWith(true);
  });

  it('saves even if the press takes the table away', async () => {
    const { one, fixture, source } = await setup();
    type('Z');
    await fire(one('#elsewhere'), 'mousedown');
    await focus(one('#elsewhere'));
    fixture.destroy();
    await settle();
    expect(source.requests.at(-1)).toMatchObject({ changes: { name: 'Z' } });
  });
});

describe('a save', () => {
  async function saving() {
    const page = await setup();
    page.source.hold();
    type('Z');
    await press('Enter');
    page.source.hold(false);
    return page;
  }

  it('is marked for a screen reader until it is answered', async () => {
    const { source, cell, all } = await saving();
    expect(all('tr[data-pending][aria-busy=true]')).toHaveLength(1);
    expect(cell(0).getAttribute('aria-description')).toBe('Saving…');
    source.pending[0].release();
    await settle();
    expect(all('[data-pending], [aria-busy], [aria-description]')).toEqual([]);
  });

  it('that is rejected raises one alert: in its editor, or else in the notice', async () => {
    const { source, host, fixture, texts } = await saving();
    const added: string[] = [];
    new MutationObserver((records) => {
      for (const { addedNodes } of records) addedNodes.forEach((node) => added.push(node.nodeName));
    }).observe(fixture.nativeElement, { childList: true });
    source.pending[0].fail(new AdkError('http', 'Refused.', { status: 422 }));
    await settle();
    expect([texts('[role=alert]'), added]).toEqual([['Refused.'], []]);
    host.pagination.goTo(2);
    await settle();
    expect(texts('[role=alert]')).toEqual(['Notice']);
    host.pagination.goTo(1);
    await settle();
    expect(texts('[role=alert]')).toEqual(['Refused.']);
  });
});
