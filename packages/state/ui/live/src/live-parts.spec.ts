import { Component, LOCALE_ID, signal, type Provider, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defer, Subject } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { AdkError, provideAdkSource } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkLive, AdkNewRows, provideAdkLive, type AdkLiveEvent } from '@adk/state/live';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { AdkConnectionStatus, AdkNewRowsNotice, provideAdkLiveLabels } from '@adk/state/ui/live';
import { ADK_TABLE } from '@adk/state/ui/table';
import { range } from '../../../../../tests/collection';
import { pass, put, useFakeTime, type Row } from '../../../../../tests/live';

@Component({
  selector: 'app-held',
  imports: [AdkConnectionStatus, AdkNewRowsNotice],
  hostDirectives: [AdkList, AdkLoader, AdkLocalView, AdkLive, AdkNewRows],
  template: '<adk-connection-status /><adk-new-rows-notice />',
})
class Held {}

@Component({
  selector: 'app-paged',
  imports: [ADK_TABLE],
  hostDirectives: [AdkList, AdkSelection, AdkSort, AdkPagination, AdkLoader, AdkMutations, AdkLive],
  template: `<table
    adk-table
    adkCheckboxes
    [adkColumns]="[{ key: 'name', header: 'Name', editor: 'text' }]"
  ></table>`,
})
class Paged {}

@Component({
  selector: 'app-alone',
  imports: [AdkConnectionStatus, AdkNewRowsNotice],
  template: '<adk-connection-status /><adk-new-rows-notice />',
})
class Alone {}

async function render(type: Type<object>, providers: Provider[] = []) {
  useFakeTime();
  const source = fakeSource<Row>(range(1, 10).map((id) => ({ id, name: `row ${id}` })));
  const streams: Subject<AdkLiveEvent<Row>>[] = [];
  const changes = defer(() => streams[streams.push(new Subject()) - 1]);
  TestBed.overrideComponent(type, {
    add: { providers: [provideAdkSource(() => source), provideAdkLive(() => changes), providers] },
  });
  const fixture = TestBed.createComponent(type);
  const root: HTMLElement = fixture.nativeElement;
  await pass();
  const all = (selector: string) => [...root.querySelectorAll<HTMLInputElement>(selector)];
  return {
    source,
    streams,
    all,
    piece: <P>(piece: Type<P>) => fixture.debugElement.injector.get(piece),
    texts: (selector: string) =>
      all(selector)
        .map((each) => each.textContent.trim())
        .filter(Boolean),
    async send(...events: AdkLiveEvent<Row>[]) {
      events.forEach((event) => streams.at(-1)!.next(event));
      await pass();
    },
  };
}

describe('the notice of new rows', () => {
  it('counts, speaks once, lets the rows in and keeps the focus', async () => {
    const { send, texts, all, piece } = await render(Held);
    expect(texts('button, [role=status]')).toEqual([]);
    await send(put(11, 'a'));
    expect(texts('button, [role=status]')).toEqual(['The list has changes to show.', '1 new row']);
    await send(put(12, 'b'), put(13, 'c'));
    expect(texts('button, [role=status]')).toEqual(['The list has changes to show.', '3 new rows']);
    all('button')[0].focus();
    all('button')[0].click();
    await pass();
    expect([texts('button'), piece(AdkList).count()]).toEqual([[], 13]);
    expect(document.activeElement?.localName).toBe('adk-new-rows-notice');
  });

  it("takes the app's texts and numbers", async () => {
    const { send, texts } = await render(Held, [
      { provide: LOCALE_ID, useValue: 'de-DE' },
      provideAdkLiveLabels({
        newRows: ({ number }) => `${number} neue`,
        changesWaiting: '',
        live: 'Aktuell',
      }),
    ]);
    await send(...range(11, 1010).map((id) => put(id, 'new')));
    expect(texts('span, button')).toEqual(['Aktuell', '1.000 neue']);
  });
});

describe('the status of the connection', () => {
  it.each([
    [undefined, 'Reconnecting…'],
    [401, 'Live updates were refused. Sign in again.'],
  ])('tells of a failure with status %s, and tries again on a press', async (status, text) => {
    const { streams, texts, all } = await render(Held);
    streams[0].error(new AdkError('http', 'No.', { status }));
    await pass();
    expect(texts('[data-status=reconnecting] > *')).toEqual([text, 'Try now']);
    all('button')[0].click();
    await pass();
    expect([texts('[data-status=live] > *'), streams.length]).toEqual([['Live'], 2]);
  });
});

describe('the parts', () => {
  it('work on partial mocks', async () => {
    const { texts } = await render(Alone, [
      { provide: AdkLive, useValue: {} },
      { provide: AdkNewRows, useValue: { waiting: signal(true) } },
    ]);
    expect(texts('button')).toEqual(['Show changes']);
  });

  it('name the piece that they lack', async () => {
    await expect(render(Alone)).rejects.toThrow('AdkConnectionStatus: there is no AdkLive');
  });
});

describe('a table under live changes', () => {
  it.each([
    ['is changed and others are added', 3, 2],
    ['is pushed to the next page', 1, 1],
  ])(
    'keeps the editor, its text, the focus and the ticks when the row %s',
    async (_, id, enters) => {
      const { send, source, all, piece } = await render(Paged);
      piece(AdkSort).set([{ key: 'id', direction: 'desc' }]);
      piece(AdkSelection).select(5);
      await pass();
      all('tbody tr')[10 - id].querySelector('button')!.click();
      await pass();
      const [editor] = all('tbody input:not([type=checkbox])');
      editor.value = 'typing';
      editor.dispatchEvent(new Event('input', { bubbles: true }));
      await send(
        { type: 'put', row: (await source.update(id, { name: 'theirs' })) as Row },
        { type: 'put', row: await source.create({ name: 'new' }) },
      );
      await pass(1100);
      expect([document.activeElement === editor, editor.value]).toEqual([true, 'typing']);
      expect(all('tbody :checked').map((box) => box.closest('tr')!.textContent.trim())).toEqual([
        'row 5',
      ]);
      // If the editor's own field has changed, the first Enter only says so.
      for (let left = enters; left; left--) {
        expect(source.rows[id - 1].name).toBe('theirs');
        editor.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
        await pass(1100);
      }
      expect(source.rows[id - 1].name).toBe('typing');
      expect(all('tbody tr')[0].textContent.trim()).toBe('new');
    },
  );
});
