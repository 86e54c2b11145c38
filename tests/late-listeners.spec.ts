import { TestBed } from '@angular/core/testing';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { mountDirective } from '@adk/state/testing';
import { describe, expect, it, vi } from 'vitest';

/** Each moves a piece off its bound value, and gives its output and the way back. */
const moved = {
  sort() {
    const sort = mountDirective(AdkSort).directive;
    sort.toggle('name');
    return { output: sort.sortChange, back: () => sort.clear(), bound: [] };
  },
  selection() {
    const selection = mountDirective(AdkSelection).directive;
    selection.select(1);
    return { output: selection.selectedChange, back: () => selection.clear(), bound: [] };
  },
  pagination() {
    const pages = mountDirective(AdkPagination).directive;
    pages.goTo(2);
    return { output: pages.pageChange, back: () => pages.goTo(1), bound: 1 };
  },
};

describe.each(Object.entries(moved))('a late listener to the %s', (_, move) => {
  it('hears no earlier change', () => {
    const listener = vi.fn();
    move().output.subscribe(listener);
    TestBed.tick();
    expect(listener).not.toHaveBeenCalled();
  });

  it('hears a return to the bound value', () => {
    const listener = vi.fn();
    const { output, back, bound } = move();
    output.subscribe(listener);
    back();
    expect(listener.mock.calls).toEqual([[bound]]);
  });
});
