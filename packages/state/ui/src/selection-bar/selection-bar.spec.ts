import {
  Component,
  Directive,
  ErrorHandler,
  inject,
  LOCALE_ID,
  signal,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it, vi } from 'vitest';
import { AdkError, provideAdkSource, type ID } from '@adk/state';
import { ADK_WRITES, createAdkCollection, injectAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { fakeSource } from '@adk/state/testing';
import { AdkBulkRemove, AdkBulkUpdate, AdkSelectionBar, type AdkBulkConfirm } from '@adk/state/ui';
import { drain, range, rowsOf } from '../../../../../tests/collection';

interface Todo {
  id: ID;
  name: string;
  done: boolean;
}

const PIECES = [AdkList, AdkPagination, AdkFilter, AdkSelection, AdkLoader, AdkMutations];
const todosOf = (count: number) =>
  fakeSource<Todo>(rowsOf(count).map((row) => ({ ...row, done: false })));

@Directive({
  hostDirectives: [AdkList, AdkPagination, AdkFilter, AdkSelection, AdkLoader, AdkMutations],
})
class Todos {}

@Component({
  hostDirectives: [Todos],
  imports: [AdkSelectionBar, AdkBulkUpdate, AdkBulkRemove],
  template: `
    <adk-selection-bar>
      <button id="complete" [adkBulkUpdate]="{ done: true }">Complete</button>
      <button id="delete" adk-bulk-remove [adkConfirm]="ask()">Delete</button>
      <button id="own" (click)="writes.updateMany(selection.value(), { name: 'own' })">Own</button>
    </adk-selection-bar>
  `,
})
class Page {
  readonly collection = injectAdkCollection<Todo>();
  readonly selection = inject(AdkSelection);
  readonly writes = this.collection.piece(AdkMutations);
  readonly ask = signal<AdkBulkConfirm | undefined>(undefined);
}

async function render<T>(type: Type<T>, providers: Provider[] = []) {
  TestBed.configureTestingModule({ providers });
  const fixture = TestBed.createComponent(type);
  const step = async () => {
    for (let turn = 0; turn < 3; turn++) await (TestBed.tick(), drain());
    TestBed.tick();
  };
  const one = (selector: string): HTMLElement => fixture.nativeElement.querySelector(selector);
  /** The text of a part, if it can be seen. */
  const text = (hook: string) => {
    const part = one(`[data-${hook}]`);
    return part?.style.visibility ? undefined : part?.textContent.replace(/\s+/g, ' ').trim();
  };
  const click = (selector: string, detail = 1) => {
    one(selector).dispatchEvent(new MouseEvent('click', { detail }));
    return step();
  };
  await step();
  return { fixture, host: fixture.componentInstance, step, one, text, click };
}

async function setup(count = 25, providers: Provider[] = []) {
  const source = todosOf(count);
  TestBed.overrideComponent(Page, { add: { providers: [provideAdkSource(() => source)] } });
  const page = await render(Page, providers);
  const { selection, writes, collection } = page.host;
  const tick = (...ids: ID[]) => (selection.select(...ids), page.step());
  const answer = (error?: unknown) => {
    if (error) source.pending[0].fail(error);
    else source.pending[0].release();
    return page.step();
  };
  const settle = async () => {
    source.hold(false);
    source.releaseAll();
    await page.fixture.whenStable();
    await page.step();
  };
  return { ...page, source, selection, writes, collection, tick, answer, settle };
}

describe('the selection', () => {
  it('has the same parts before and after the first tick', async () => {
    const { one, text, tick } = await setup(1);
    const parts = () => one('adk-selection-bar').querySelectorAll('*').length;
    const before = parts();
    expect([text('count'), one('#complete').getAttribute('aria-disabled')]).toEqual([
      '0 selected',
      'true',
    ]);
    await tick(1);
    expect([text('count'), one('#complete').getAttribute('aria-disabled')]).toEqual([
      '1 selected',
      null,
    ]);
    expect([parts(), text('select-all')]).toEqual([before, undefined]);
  });

  it('says how many ticked rows a search hides', async () => {
    const { text, tick, collection, settle } = await setup();
    await tick(1, 3, 4);
    collection.piece(AdkFilter).set('id', { max: 2 });
    await settle();
    expect([text('count'), text('select-all')]).toEqual([
      '3 selected (2 out of view)',
      'Select all 2 matching',
    ]);
  });

  it('selects all and clears, with numbers as the locale writes them', async () => {
    const { text, click, one } = await setup(1200, [{ provide: LOCALE_ID, useValue: 'de-DE' }]);
    expect(text('select-all')).toBe('Select all 1.200 matching');
    await click('[data-select-all]');
    expect([text('count'), text('select-all')]).toEqual([
      '1.200 selected (1.190 out of view)',
      undefined,
    ]);
    expect(document.activeElement).toBe(one('[data-count]'));
    await click('[data-clear]');
    expect(text('count')).toBe('0 selected');
  });

  it('writes nothing while the count is not known', async () => {
    const { text, click, source, collection, selection, step, writes } = await setup();
    source.hold();
    collection.piece(AdkFilter).set('done', false);
    selection.selectAllMatching();
    await step();
    await click('#complete');
    expect([text('count'), text('select-all'), writes.progress()]).toEqual([
      'All matching selected, count not known yet',
      undefined,
      null,
    ]);
  });
});

describe('an action', () => {
  it('starts one write for a double click, however quickly that fails', async () => {
    const { click, tick, source, answer } = await setup();
    await tick(1);
    source.hold();
    await Promise.all([click('#complete', 0), click('#complete', 0)]);
    await answer(new Error('no'));
    await click('#complete', 2);
    expect(source.requests.filter(({ kind }) => kind === 'update')).toHaveLength(1);
  });

  it.each([true, false])('asks once, about the rows of that moment (answer: %s)', async (yes) => {
    const { host, click, tick, source, settle } = await setup(3);
    let reply!: (yes: boolean) => void;
    const ask = vi.fn(() => new Promise<boolean>((resolve) => (reply = resolve)));
    host.ask.set(ask);
    await tick(1, 2);
    await click('#delete');
    await tick(3);
    await click('#delete');
    reply(yes);
    await drain();
    await settle();
    expect([ask.mock.calls, source.rows.map(({ id }) => id)]).toEqual([
      [[2]],
      yes ? [3] : [1, 2, 3],
    ]);
  });

  it('is ready again after a confirm that throws', async () => {
    const handleError = vi.fn();
    const { host, click, tick, one, source } = await setup(3, [
      { provide: ErrorHandler, useValue: { handleError } },
    ]);
    host.ask.set(() => JSON.parse('{'));
    await tick(1);
    await click('#delete');
    expect([handleError.mock.calls.length, source.rows.length]).toEqual([1, 3]);
    expect(one('#delete').getAttribute('aria-disabled')).toBeNull();
  });

  it.each([
    ['#complete', 'retry', 'Updated'],
    ['#own', 'ADK_WRITES', 'Updated'],
    ['#delete', 'ADK_WRITES', 'Deleted'],
  ])('%s ends with the true result after %s', async (button, way, verb) => {
    const { click, tick, text, source, answer, writes, step, settle } = await setup();
    await tick(1, 2, 3);
    source.hold();
    await click(button);
    for (const error of [new Error('no'), undefined, new Error('no')]) await answer(error);
    await settle();
    expect([text('result'), text('count')]).toEqual([`${verb} 1 of 3. 2 failed.`, '2 selected']);

    const app = TestBed.inject(ADK_WRITES);
    if (way === 'retry') await Promise.all([writes.retry(1), writes.retry(3)]);
    else await Promise.all(app.failed().map((failure) => app.retry(failure)));
    await step();
    expect([text('result'), text('count')]).toEqual([`${verb} 3 of 3.`, '0 selected']);
  });

  it('keeps count and progress in step while rows leave the filter, and is quiet meanwhile', async () => {
    const { click, text, one, source, answer, collection, settle } = await setup();
    collection.piece(AdkFilter).set('done', false);
    await settle();
    await click('[data-select-all]');
    source.hold();
    await click('#complete');
    expect(text('progress')).toBe('Finding the rows…');
    await answer();
    for (const written of range(0, 24)) {
      expect([text('progress'), parseInt(text('count')!)]).toEqual([
        `Updated ${written} of 25.`,
        25 - written,
      ]);
      expect([text('result'), one('[data-count]').getAttribute('aria-live')]).toEqual([
        'Updating…',
        'off',
      ]);
      await answer();
    }
    await settle();
    expect([text('result'), text('count')]).toEqual(['Updated 25 of 25.', '0 selected']);
  });

  it.each(['#complete', '#delete'])(
    '%s stops, and goes on with the rows still ticked',
    async (button) => {
      const { click, tick, text, source, selection, settle } = await setup();
      await tick(...range(1, 10));
      source.hold();
      await click(button);
      await click('[data-stop]');
      await settle();
      expect([text('result'), selection.ids()]).toEqual([
        expect.stringContaining('6 of 10. 4 left alone. Stopped.'),
        range(7, 10),
      ]);
      selection.deselect(9);
      await click('[data-resume]');
      await settle();
      expect([text('result'), text('resume')]).toEqual([
        expect.stringMatching(/9 of 10. 1 left alone.$/),
        undefined,
      ]);
      expect(source.rows.find(({ id }) => id === 9)?.done).toBe(false);
    },
  );

  it('offers no way to go on once the selection is cleared', async () => {
    const { click, tick, text, source, settle } = await setup();
    await tick(...range(1, 10));
    source.hold();
    await click('#delete');
    await click('[data-stop]');
    await settle();
    await click('[data-clear]');
    expect(text('resume')).toBeUndefined();
  });

  it('says why it stopped, and goes on with the rows that this has failed', async () => {
    const { click, text, source, answer, settle, writes } = await setup();
    await click('[data-select-all]');
    source.hold();
    await click('#complete');
    await answer();
    while (source.pending.length) await answer(new AdkError('http', 'Log in.', { status: 401 }));
    expect(text('result')).toBe('Updated 0 of 25. 6 failed. 19 left alone. Stopped: Log in.');
    await click('[data-resume]');
    await settle();
    expect([text('result'), text('count'), writes.errors()]).toEqual([
      'Updated 25 of 25.',
      '0 selected',
      [],
    ]);
  });
});

describe('in other settings', () => {
  @Component({
    imports: [AdkSelectionBar],
    hostDirectives: [AdkList, AdkSelection],
    template: '<adk-selection-bar />',
  })
  class Plain {
    readonly selection = inject(AdkSelection);
    constructor() {
      inject(AdkList).set?.(rowsOf(3));
    }
  }

  it('works on a plain list', async () => {
    const { host, click, text } = await render(Plain);
    await click('[data-select-all]');
    expect([host.selection.ids(), text('count'), text('result')]).toEqual([
      [1, 2, 3],
      '3 selected',
      '',
    ]);
  });

  it('works under partial mocks', async () => {
    TestBed.overrideDirective(AdkList, {
      set: { providers: [{ provide: AdkList, useValue: {} }] },
    });
    TestBed.overrideDirective(AdkSelection, {
      set: { providers: [{ provide: AdkSelection, useValue: { count: signal(2) } }] },
    });
    const { click, text } = await render(Plain);
    await click('[data-clear]');
    expect(text('count')).toMatch(/^2 selected/);
  });

  it('selects only the selectable matches of a local view', async () => {
    @Component({
      imports: [AdkSelectionBar, AdkList, AdkSelection, AdkPagination, AdkLocalView],
      template: `<div
        adk-list
        adk-selection
        adk-pagination
        adk-local-view
        [adkItems]="rows()"
        [adkSelectable]="even"
      >
        <adk-selection-bar />
      </div>`,
    })
    class Local {
      readonly rows = signal(rowsOf(30));
      readonly even = (id: ID) => +id % 2 === 0;
    }
    const { host, click, text, step } = await render(Local);
    await click('[data-select-all]');
    expect([text('count'), text('select-all')]).toEqual([
      '15 selected (10 out of view)',
      undefined,
    ]);
    host.rows.set(rowsOf(32));
    await step();
    expect([text('count'), text('select-all')]).toEqual([
      '15 selected (10 out of view)',
      'Select all 16 matching',
    ]);
  });

  it('works for a bound collection', async () => {
    const source = todosOf(25);
    @Component({
      imports: [AdkSelectionBar, AdkBulkRemove],
      template: `<adk-selection-bar [adkFor]="todos"
        ><button adk-bulk-remove>Delete</button></adk-selection-bar
      >`,
    })
    class Bound {
      readonly todos = createAdkCollection<Todo>({
        pieces: PIECES,
        providers: [provideAdkSource(() => source)],
      });
    }
    const { fixture, click, text } = await render(Bound);
    await click('[data-select-all]');
    await click('[adk-bulk-remove]');
    await fixture.whenStable();
    expect([source.rows, text('result'), text('count')]).toEqual([
      [],
      'Deleted 25 of 25.',
      '0 selected',
    ]);
  });
});
