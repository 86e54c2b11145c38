import { provideLocationMocks } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { afterEach, describe, expect, it } from 'vitest';
import type { AdkColumnDefinition } from '@adk/state/collection';
import { AdkColumns, type AdkColumnState } from '@adk/state/columns';
import { AdkUrlSync } from '@adk/state/router';
import { AdkPersist } from '@adk/state/storage';
import { mountDirective } from '@adk/state/testing';
import { AdkViews } from '@adk/state/views';

const defined = (keys: string): AdkColumnDefinition[] => [...keys].map((key) => ({ key }));

function setup(keys = 'abcd', adkColumnState?: AdkColumnState) {
  const inputs = { adkColumnDefinitions: defined(keys), adkColumnState };
  const columns = mountDirective(AdkColumns, { inputs }).directive;
  return { columns, order: () => columns.visible().join('') };
}

afterEach(() => localStorage.clear());

describe('AdkColumns', () => {
  it('moves, pins, hides and resets', () => {
    const { columns, order } = setup();
    columns.hide('b');
    columns.move('a', 1);
    expect(order()).toBe('cad');
    columns.pin('d');
    columns.pin('c', 'end');
    columns.move('a', 0);
    columns.show('b');
    expect([order(), columns.pinned('d'), columns.pinned('a')]).toEqual(['dbac', 'start', null]);
    columns.reset();
    expect([order(), columns.state()]).toEqual(['abcd', {}]);
  });

  it('keeps a width within bounds, and one column visible', () => {
    const { columns, order } = setup('ab');
    columns.resize('a', -5);
    columns.hide('a');
    columns.hide('b');
    expect([columns.width('a'), columns.width('b'), order()]).toEqual([40, undefined, 'b']);
    expect(setup('a', columns.state()).order()).toBe('a');
  });

  it('follows keys through a release that drops one column and adds another in its place', () => {
    const { columns } = setup();
    columns.move('d', 0);
    columns.resize('b', 300);
    columns.hide('b');
    columns.resize('c', 200);
    const later = setup('axcd', columns.state());
    expect([later.order(), later.columns.width('x'), later.columns.width('c')]).toEqual([
      'daxc',
      undefined,
      200,
    ]);
  });

  it('refuses an unknown key and a damaged layout', () => {
    expect(() => setup().columns.hide('x')).toThrow('AdkColumns: the key is "x".');
    const damaged = { changes: [{ key: 'a', width: '1px; color: red' }] } as never;
    expect(() => setup('a', damaged)).toThrow('AdkColumns: the layout is an object.');
  });

  it('is kept in storage and in saved views, but not in the link', async () => {
    TestBed.configureTestingModule({ providers: [provideRouter([]), provideLocationMocks()] });
    const open = () =>
      mountDirective(AdkColumns, {
        directives: [AdkPersist, AdkViews, AdkUrlSync],
        inputs: {
          adkColumnDefinitions: defined('abc'),
          adkPersistKey: 'list',
          adkViewsKey: 'list',
        },
      });
    const first = open();
    first.directive.hide('a');
    await first.fixture.whenStable();
    await first.inject(AdkViews).save('Narrow');
    expect(TestBed.inject(Router).url).not.toContain('columns');
    first.destroy();

    const second = open();
    await second.fixture.whenStable();
    expect(second.directive.visible()).toEqual(['b', 'c']);
    second.directive.reset();
    second.inject(AdkViews).open('Narrow');
    expect(second.directive.visible()).toEqual(['b', 'c']);
  });
});
