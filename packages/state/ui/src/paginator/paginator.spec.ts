import { Component, inject, LOCALE_ID } from '@angular/core';
import { describe, expect, it } from 'vitest';
import { createAdkCollection } from '@adk/state/collection';
import { AdkPagination } from '@adk/state/pagination';
import { fakeSource } from '@adk/state/testing';
import { ADK_UI, AdkPaginator, provideAdkUiLabels } from '@adk/state/ui';
import { ADK_TABLE } from '@adk/state/ui/table';
import { rowsOf } from '../../../../../tests/collection';
import { render, Rows } from '../parts.fixture';

@Component({ imports: [AdkPaginator], hostDirectives: [Rows], template: '<adk-paginator />' })
class Screen {
  rows = inject(Rows);
}

it('finds all of the table in ADK_UI', () => {
  expect(ADK_UI).toEqual(expect.arrayContaining([...ADK_TABLE]));
});

describe('AdkPaginator', () => {
  it('says which rows are shown, and turns pages', async () => {
    const { texts, press, host } = await render(Screen, fakeSource(rowsOf(1095)));
    expect(texts('[role=status]')).toEqual(['1–10 of 1,095']);
    expect(texts('[data-pages] > *').join(' ')).toBe('‹ 1 2 3 4 5 … 110 ›');
    await press('Next page');
    expect(host.rows.list.ids()[0]).toBe(11);
    await press('Page 110');
    expect(texts('[role=status]')).toEqual(['1,091–1,095 of 1,095']);
    await press('Previous page');
    expect(texts('[aria-current]')).toEqual(['109']);
  });

  it('changes the page size', async () => {
    const { texts, all, enter } = await render(Screen, fakeSource(rowsOf(95)));
    await enter(all('select')[0], '50');
    expect(texts('[role=status]')).toEqual(['1–50 of 95']);
  });

  it('claims no rows while they load, or after they failed to', async () => {
    const source = fakeSource(rowsOf(95), { hold: true });
    const { texts, press, settle } = await render(Screen, source);
    expect(texts('[role=status]')).toEqual(['Loading…']);
    source.hold(false);
    source.releaseAll();
    await settle();
    source.failNext();
    await press('Next page');
    expect(texts('[role=status]')).toEqual(['Page 2 did not load']);
  });

  it.each([
    ['no rows', fakeSource(rowsOf(0)), '0 rows'],
    ['an unknown total', fakeSource(rowsOf(95), { total: false }), '1–10'],
  ])('speaks of %s', async (_, source, text) => {
    expect((await render(Screen, source)).texts('[role=status]')).toEqual([text]);
  });

  it('is translated', async () => {
    const { texts, all } = await render(Screen, fakeSource(rowsOf(1095)), [
      { provide: LOCALE_ID, useValue: 'de_DE' },
      provideAdkUiLabels({ pages: 'Seiten', range: (of) => `${of.from}–${of.to} von ${of.total}` }),
    ]);
    expect(texts('[role=status]')).toEqual(['1–10 von 1.095']);
    expect(all('[role=navigation]')[0].getAttribute('aria-label')).toBe('Seiten');
  });

  it('pages a bound collection that has nothing but a pagination', async () => {
    @Component({
      imports: [AdkPaginator],
      template: '<adk-paginator [adkFor]="rows" [adkPageSizes]="[]" />',
    })
    class Bound {
      rows = createAdkCollection({ pieces: [AdkPagination] });
    }
    const { host, texts, press, settle, all } = await render(Bound);
    host.rows.piece(AdkPagination).total.set(12);
    await settle();
    await press('Next page');
    expect(texts('[role=status]')).toEqual(['11–12 of 12']);
    expect(all('select')).toEqual([]);
  });

  it('names the piece that it misses', async () => {
    @Component({ imports: [AdkPaginator], template: '<adk-paginator />' })
    class Alone {}
    await expect(render(Alone)).rejects.toThrow('AdkPaginator: there is no AdkPagination');
  });

  it('refuses a label that is no text', () => {
    expect(() => provideAdkUiLabels({ pages: 3 as never })).toThrow('provideAdkUiLabels: pages');
  });
});
