import { computed, Directive, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { AdkError } from '@adk/state';
import { adkConnectorOf, provideAdkSourceWrapper } from '@adk/state/collection';
import { provideAdkDevtools } from '@adk/state/devtools';
import { AdkList } from '@adk/state/list';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { fakeSource } from '@adk/state/testing';
import { range, rowsOf } from '../../../../tests/collection';
import { collectGarbage } from '../../../../tests/soundness/census';
import { openCollection, render } from '../../../../tests/screens';
import { PAGED, setup, type Row } from './devtools.fixture';

@Directive()
class Own {
  reads = 0;
  readonly note = signal<unknown>('<img src=x>');
  readonly costly = computed(() => ++this.reads);
  readonly broken = computed(() => {
    throw new Error('Not yet.');
  });
}

async function expand(details: HTMLElement) {
  (details as HTMLDetailsElement).open = true;
  details.dispatchEvent(new Event('toggle'));
  await render();
}

it('lists a collection and its pieces until it closes, and keeps its requests', async () => {
  const { texts, close } = await setup([...PAGED, Own]);
  expect(texts('h3')).toEqual(['adk-collection #1 /rows · resolved']);
  expect(texts('summary')).toEqual([...PAGED, Own].map(({ name }) => name.replace(/^_/, '')));
  close();
  await render();
  expect(texts('h3')).toEqual([]);
  expect(texts('td').slice(1)).toEqual([
    'adk-collection #1 /rows',
    'First load',
    'get {page: 1, limit: 10}',
    expect.stringMatching(/^Rows: 10 of 500 \(\d+ ms\)$/),
  ]);
});

it("reads a piece's state once it is opened, and shows any value as short text", async () => {
  const { collection, find, texts } = await setup([...PAGED, Own]);
  const own = collection.piece(Own);
  expect(own.reads).toBe(0);
  await expand(find('details').at(-1)!);
  expect(texts('dd')).toEqual(['"<img src=x>"', '1', '(throws: Not yet.)']);
  expect(find('img')).toEqual([]);

  const cycle: Record<string, unknown> = { big: 1n };
  cycle['self'] = cycle;
  for (const [value, start] of [
    [cycle, '{big: 1, self: {big: 1'],
    [rowsOf(100_000), '(100000) [{id: 1, name: "row 1"}'],
    ['x'.repeat(100_000), '"xxx'],
  ] as const) {
    own.note.set(value);
    await render();
    const [text] = texts('dd');
    expect([text.slice(0, start.length), text.length, text.at(-1)]).toEqual([start, 301, '…']);
  }
});

it('shows writes while they are pending, and once they have failed', async () => {
  const { collection, source, texts } = await setup();
  source.hold();
  void collection.piece(AdkMutations).update(1, { name: 'new' });
  await render();
  expect(texts('li')).toEqual(['Pending: update /rows 1 {name: "new"}']);
  expect(texts('td.pending')).toEqual(['Under way']);
  source.pending[0].fail(new AdkError('http', 'Not allowed.', { status: 403 }));
  await render();
  expect(texts('li')).toEqual(['Failed: update /rows 1 {name: "new"}. Not allowed.']);
  expect(texts('td.failed')[0]).toContain('Failed: Not allowed.');
});

it('marks a request that a newer one has replaced', async () => {
  const { collection, source, texts } = await setup();
  source.hold();
  for (const page of [2, 3]) {
    collection.piece(AdkPagination).goTo(page);
    await render();
  }
  expect([texts('td.aborted').length, texts('td.pending').length]).toEqual([1, 1]);
});

it('keeps 200 requests, lists 50 writes, and says so', async () => {
  const { collection, source, texts } = await setup();
  for (let count = 0; count < 210; count++) await collection.refresh();
  source.hold();
  for (const id of range(1, 60)) void collection.piece(AdkMutations).update(id, { name: 'x' });
  await render();
  expect([texts('.reason').length, texts('li').length]).toEqual([200, 50]);
  expect(texts('p')).toEqual([
    'Only the last 200 are kept.',
    'Only the first 50 of each kind are listed.',
  ]);
});

it.each([true, false])('keeps no closed screen alive (panel open: %s)', async (stays) => {
  const { find } = await setup();
  const visit = async () => {
    const { collection, close } = openCollection(fakeSource(rowsOf(3)), { pieces: PAGED });
    const list = new WeakRef(collection.piece(AdkList));
    await render();
    for (const details of find('details')) await expand(details);
    if (!stays) find('.toggle')[0].click();
    await render();
    close();
    await render();
    return list;
  };
  const list = await visit();
  await collectGarbage();
  expect(list.deref()).toBeUndefined();
});

it('closes on Escape, and returns the focus to its button', async () => {
  const { root, find } = await setup();
  const [[toggle], [clear]] = [find('.toggle'), find('.clear')];
  expect(toggle.getAttribute('aria-expanded')).toBe('true');
  clear.focus();
  clear.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
  await render();
  expect([find('.panel'), toggle.getAttribute('aria-expanded')]).toEqual([[], 'false']);
  expect(root.activeElement).toBe(toggle);
});

it('lists what a wrapper really sends, and does not count as a wrapper itself', async () => {
  const archive = provideAdkSourceWrapper<Row>(() => (next) => ({
    ...next,
    remove: async (id) => void (await next.update!(id, { name: 'archived' })),
  }));
  const { collection, texts, reasonsOf } = await setup(PAGED, [archive]);
  await reasonsOf(() => collection.piece(AdkMutations).remove(1));
  expect(texts('.code').at(-1)).toBe('update 1, {name: "archived"}');
  expect(adkConnectorOf(collection.piece(AdkList))!.readWrappers()).toBe('');
});

it('leaves the page with its app, and is there once if provided twice', async () => {
  TestBed.configureTestingModule({ providers: [provideAdkDevtools(), provideAdkDevtools()] });
  await render();
  expect(document.querySelectorAll('adk-devtools')).toHaveLength(1);
  TestBed.resetTestingModule();
  expect(document.querySelectorAll('adk-devtools')).toHaveLength(0);
});

it('does nothing on a server', async () => {
  const server = { provide: PLATFORM_ID, useValue: 'server' };
  TestBed.configureTestingModule({ providers: [provideAdkDevtools(), server] });
  const list = openCollection(fakeSource(rowsOf(3)), { pieces: PAGED }).collection.piece(AdkList);
  await render();
  expect([list.count(), document.querySelector('adk-devtools')]).toEqual([3, null]);
  expect(adkConnectorOf(list)!.hooks('inspectSource')).toEqual([]);
});

it('provides nothing in production', () => {
  vi.stubGlobal('ngDevMode', false);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(provideAdkDevtools()).toEqual([]);
});
