import { Component, signal } from '@angular/core';
import { describe, expect, it, vi } from 'vitest';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { ALL_CONTROLS, render } from './controls.fixture';

@Component({
  imports: [ALL_CONTROLS],
  template: `
    <input adk-search-box />
    <div adk-sort-header adkKey="id"><button>Id</button></div>
    <input adk-header-checkbox />
    <input adk-row-checkbox [adkId]="1" />
    <button adk-previous-button>‹</button>
    <button adk-next-button>›</button>
    <button adk-page-button adkPage="5">5</button>
    <nav adk-page-numbers #pages="adkPageNumbers">{{ pages.items().length }}</nav>
    <select adk-page-size></select>
    <button adk-load-more>More</button>
  `,
})
class Toolbar {}

const PIECES = [AdkList, AdkFilter, AdkLoader, AdkPagination, AdkSelection, AdkSort];

const setup = (pagination: object = {}) =>
  render(Toolbar, [
    PIECES.map((provide) => ({ provide, useValue: {} })),
    { provide: AdkPagination, useValue: pagination },
  ]);

describe('under mocks', () => {
  it('every control renders and can be used, though the mocks have no members', async () => {
    const { all, click } = await setup();
    for (const control of all('button, input, select')) {
      await click(control);
      await click(control, true);
      for (const type of ['input', 'change']) control.dispatchEvent(new Event(type));
    }
    expect(all('[aria-disabled]')).toEqual([]);
  });

  it('a control calls and follows the members that a mock has', async () => {
    const mock = { next: vi.fn(), last: signal(false), limit: signal(10) };
    const { one, click, settle } = await setup(mock);
    await click(one('[adk-next-button]'));
    expect(mock.next.mock.contexts).toEqual([mock]);
    mock.last.set(true);
    await settle();
    expect(one('[adk-next-button]').getAttribute('aria-disabled')).toBe('true');
    one<HTMLSelectElement>('select').add(new Option('50', '50', false, true));
    one('select').dispatchEvent(new Event('change'));
    expect(mock.limit()).toBe(50);
  });
});
