import { Component, ErrorHandler, inject, signal } from '@angular/core';
import fc from 'fast-check';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { mountDirective } from '@adk/state/testing';
import {
  AdkNextButton,
  AdkPageButton,
  AdkPageNumbers,
  AdkPageSize,
  AdkPreviousButton,
  AdkSearchBox,
  AdkSortHeader,
  provideAdkLabels,
  type AdkLabels,
} from '@adk/state/ui/controls';
import { render, Rows } from './controls.fixture';

@Component({
  hostDirectives: [Rows],
  imports: [
    AdkSortHeader,
    AdkPreviousButton,
    AdkNextButton,
    AdkPageButton,
    AdkPageSize,
    AdkSearchBox,
  ],
  template: `
    <form (submit)="submits = submits + 1; $event.preventDefault()">
      <input adk-search-box />
      <table>
        <tr>
          <th adk-sort-header adkKey="name">
            <button>Name <i aria-hidden="true">arrow</i></button>
            <button type="button" id="menu">Menu</button>
          </th>
          <th adk-sort-header adkKey="id" adkLabel="Number"><button>#</button></th>
          <th adk-sort-header [adkKey]="null">Plain</th>
        </tr>
      </table>
      <button adk-previous-button>‹</button>
      <button adk-next-button>Onward</button>
      <button adk-next-button aria-label="Mine">›</button>
      <button adk-page-button adkPage="3">3</button>
      <button adk-page-button adkPage="11">11</button>
      <select adk-page-size>
        @for (size of sizes(); track size) {
          <option [value]="size">{{ size }}</option>
        }
      </select>
    </form>
  `,
})
class Screen {
  rows = inject(Rows);
  sizes = signal([5, 10, 50]);
  submits = 0;
}

@Component({
  imports: [AdkPagination, AdkNextButton, AdkPreviousButton],
  providers: [provideAdkLabels({ previousPage: 'Zurück' })],
  template: `
    <p adk-pagination #pages="adkPagination" adkPage="2"></p>
    <button adk-previous-button [adkFor]="pages">‹</button>
    <button adk-next-button [adkFor]="pages">›</button>
  `,
})
class Referred {}

@Component({ imports: [AdkNextButton], template: `<button adk-next-button>Next</button>` })
class Orphan {}

@Component({
  hostDirectives: [AdkSort],
  imports: [AdkSortHeader],
  template: `<th adk-sort-header adkKey="name">Name</th>`,
})
class Buttonless {}

const attributes = (elements: Element[], name: string) => elements.map((e) => e.getAttribute(name));

describe('AdkSortHeader', () => {
  it('sorts ascending and announces once, although the page is reset too', async () => {
    const { host, one, click, said, settle } = await render(Screen);
    host.rows.pages.goTo(4);
    await settle();
    await click(one('th button'));
    expect(one('th').getAttribute('aria-sort')).toBe('ascending');
    expect(host.rows.pages.page()).toBe(1);
    expect(said).toEqual(['Sorted by Name, ascending']);
  });

  it('adds a key with Shift, and keeps aria-sort on the primary one', async () => {
    const { all, click, said } = await render(Screen);
    const [name, , id] = all('th button');
    await click(name);
    await click(id, true);
    expect(attributes(all('th'), 'aria-sort')).toEqual(['ascending', null, null]);
    expect(attributes(all('th'), 'data-sort-priority')).toEqual(['1', '2', null]);
    await click(name, true);
    expect(attributes(all('th'), 'data-sort')).toEqual(['desc', 'asc', null]);
    await click(name, true);
    expect(attributes(all('th'), 'aria-sort')).toEqual([null, 'ascending', null]);
    expect(said.slice(1)).toEqual([
      'Also sorted by Number, ascending',
      'Sorted by Name, descending',
      'No longer sorted by Name',
    ]);
  });

  const useTouchScreen = () => {
    vi.stubGlobal('matchMedia', (query: string) => ({
      matches: query.includes('coarse'),
      addListener() {},
      removeListener() {},
    }));
    onTestFinished(() => void vi.unstubAllGlobals());
  };

  it('adds, reverses and removes a key with a second button on a touch screen', async () => {
    useTouchScreen();
    const { host, all, one, click, said } = await render(Screen);
    const buttons = all<HTMLButtonElement>('[data-sort-also]');
    const offered = () => buttons.map((button) => (button.disabled ? null : button.textContent));
    expect(offered()).toEqual([null, null]);
    await click(one('th button'));
    expect([offered(), all('[data-sort-multiple]')]).toEqual([[null, '+'], []]);
    expect(buttons[1].getAttribute('aria-label')).toBe('Also sort by Number');
    await click(buttons[1]);
    expect([offered(), said.at(-1)]).toEqual([['1', '2'], 'Also sorted by Number, ascending']);
    expect(attributes(all('th'), 'data-sort-multiple')).toEqual(['', '', null]);
    await click(buttons[1]);
    expect(attributes(buttons, 'aria-label')).toEqual([
      'Name is sort key 1, ascending: reverse it',
      'Number is sort key 2, descending: remove it',
    ]);
    await click(buttons[1]);
    expect(offered()).toEqual([null, '+']);
    await click(buttons[1]);
    await click(one('th button'));
    expect([host.rows.sort.keys(), host.submits]).toEqual([
      [{ key: 'name', direction: 'desc' }],
      0,
    ]);
  });

  it('has no second button without a touch screen, or with an empty label', async () => {
    expect((await render(Screen)).all('[data-sort-also]')).toEqual([]);
    TestBed.resetTestingModule();
    useTouchScreen();
    const { all } = await render(Screen, [provideAdkLabels({ sortAlso: '' })]);
    expect(all('[data-sort-also]')).toEqual([]);
  });

  it('leaves the other buttons of its header alone', async () => {
    const { host, one, click } = await render(Screen);
    await click(one('#menu'));
    expect(host.rows.sort.keys()).toEqual([]);
  });

  it('asks for a button', async () => {
    const errors: unknown[] = [];
    const handleError = (error: unknown) => errors.push(error);
    await render(Buttonless, [{ provide: ErrorHandler, useValue: { handleError } }]);
    expect(errors.join()).toContain('the header of "name" has no button');
  });
});

describe('the page buttons', () => {
  it('announce each turn once, and nothing that code did', async () => {
    const { host, one, click, said, settle } = await render(Screen);
    host.rows.sort.toggle('id');
    host.rows.pages.goTo(5);
    await settle();
    await click(one('[adk-next-button]'));
    await click(one('[adk-previous-button]'));
    await click(one('[adk-page-button]'));
    await click(one('[adk-page-button]'));
    expect(said).toEqual(['Page 6 of 10', 'Page 5 of 10', 'Page 3 of 10']);
    expect(one('[adk-page-button]').getAttribute('aria-current')).toBe('page');
  });

  it('stop at either end, between renders too, and stay focusable', async () => {
    const { host, one, click, said, settle } = await render(Screen);
    await click(one('[adk-previous-button]'));
    await click(one('[adkPage="11"]'));
    expect(one('[adk-previous-button]').getAttribute('aria-disabled')).toBe('true');
    const next = one('[adk-next-button]');
    next.focus();
    for (let presses = 0; presses < 12; presses++) next.click();
    await settle();
    expect([host.rows.pages.page(), said.length]).toEqual([10, 9]);
    expect([next.getAttribute('aria-disabled'), next.disabled]).toEqual(['true', false]);
    expect(document.activeElement).toBe(next);
  });

  it('never submit their form', async () => {
    const { host, all, click } = await render(Screen);
    expect(new Set(attributes(all('button'), 'type'))).toEqual(new Set(['button']));
    for (const button of all('button')) await click(button);
    expect(host.submits).toBe(0);
  });

  it('name a missing piece', async () => {
    await expect(render(Orphan)).rejects.toThrow(/AdkNextButton: there is no AdkPagination/);
  });
});

describe('AdkPageNumbers', () => {
  function setup() {
    const { directive, inject } = mountDirective(AdkPageNumbers, { directives: [AdkPagination] });
    return (page: number, total: number | null) => {
      inject(AdkPagination).total.set(total);
      inject(AdkPagination).goTo(page);
      return directive.items().flatMap((item) => (item.gapBefore ? ['…', item.page] : item.page));
    };
  }

  it.each([
    [1, 0, '1'],
    [1, 200, '1 2 3 4 5 … 20'],
    [9, 200, '1 … 8 9 10 … 20'],
    [20, 200, '1 … 16 17 18 19 20'],
    [9, null, '1 … 6 7 8 9 10'],
  ])('on page %i of %s rows offers %s', (page, total, expected) => {
    expect(setup()(page, total).join(' ')).toBe(expected);
  });

  it('keeps its width, and holds the current page and both ends', () => {
    const at = setup();
    const size = fc.integer({ min: 1, max: 30 });
    const holds = fc.property(size, size, (a, b) => {
      const [page, last] = [Math.min(a, b), Math.max(a, b)];
      expect(at(page, last * 10)).toHaveLength(Math.min(last, 7));
      expect(at(page, last * 10)).toEqual(expect.arrayContaining([1, page, last]));
    });
    fc.assert(holds, { seed: 7 });
  });
});

describe('AdkPageSize', () => {
  it('sets the size, and announces it once', async () => {
    const { host, one, said, settle } = await render(Screen);
    expect(one('select').value).toBe('10');
    one('select').value = '50';
    await settle();
    one('select').dispatchEvent(new Event('change'));
    expect([host.rows.pages.limit(), said]).toEqual([50, ['Rows per page: 50']]);
  });

  it('shows an unlisted size in its place, until it is listed or changed', async () => {
    const { host, one, all, settle } = await render(Screen);
    const shown = async () => {
      await settle();
      return `${one('select').value} of ${all('option').map(({ value }) => value)}`;
    };
    host.rows.pages.limit.set(20);
    expect(await shown()).toBe('20 of 5,10,20,50');
    host.sizes.set([20, 40]);
    expect(await shown()).toBe('20 of 20,40');
    host.rows.pages.limit.set(99);
    expect(await shown()).toBe('99 of 20,40,99');
    host.rows.pages.limit.set(40);
    expect(await shown()).toBe('40 of 20,40');
    one<HTMLFormElement>('form').reset();
    expect(await shown()).toBe('40 of 20,40');
  });
});

describe('AdkSearchBox', () => {
  const type = (box: HTMLInputElement, text: string, isComposing = false) => {
    box.value = text;
    box.dispatchEvent(new InputEvent('input', { isComposing }));
  };

  it('follows the filter both ways', async () => {
    const { host, one, settle } = await render(Screen);
    type(one('input'), 'row 1 ');
    expect(host.rows.filter.search()).toBe('row 1 ');
    host.rows.filter.clear();
    await settle();
    expect(one('input').value).toBe('');
  });

  it('neither searches for nor overwrites text that is being composed', async () => {
    const { host, one, settle } = await render(Screen);
    const box = one('input');
    box.dispatchEvent(new CompositionEvent('compositionstart'));
    type(box, 'にほ', true);
    expect(host.rows.filter.search()).toBe('');
    host.rows.filter.setSearch('other');
    await settle();
    expect(box.value).toBe('にほ');
    type(box, '日本', true);
    box.dispatchEvent(new CompositionEvent('compositionend'));
    expect(host.rows.filter.search()).toBe('日本');
  });
});

describe('labels', () => {
  it('go only to controls without a name of their own', async () => {
    const { all } = await render(Screen);
    expect(attributes(all('form > :not(table)'), 'aria-label')).toEqual([
      'Search',
      'Previous page',
      null,
      'Mine',
      'Page 3',
      'Page 11',
      'Rows per page',
    ]);
  });

  it('are layered and follow signals, on controls that take their piece by reference', async () => {
    const next = signal('Suivant');
    const { all, settle, click, said } = await render(Referred, [
      provideAdkLabels({
        previousPage: 'Précédent',
        nextPage: next,
        pageChanged: ({ page }) => `Seite ${page}`,
      }),
    ]);
    next.set('Weiter');
    await click(all('button')[0]);
    await settle();
    expect(attributes(all('button'), 'aria-label')).toEqual(['Zurück', 'Weiter']);
    expect(said).toEqual(['Seite 1']);
  });

  it('must be text or functions', () => {
    expect(() => provideAdkLabels({ search: 3 } as unknown as AdkLabels)).toThrow('search is 3');
  });

  it('are announced in a region that is out of sight', async () => {
    await render(Screen);
    const regions = document.querySelectorAll<HTMLElement>('[aria-live]');
    expect(Array.from(regions, ({ style }) => style.width)).toEqual(['1px']);
  });
});
