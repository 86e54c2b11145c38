import { Directive, inject, signal, type OnInit, type Provider, type Type } from '@angular/core';
import { describe, expect, it, vi } from 'vitest';
import { provideAdkSource, type AdkSource } from '@adk/state';
import { httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import { rowsOf } from './collection';

/** An unpaged list with a selection and writes. `directives` come after those pieces. */
async function setup(
  source: () => object,
  { directives = [] as Type<object>[], inputs = {}, providers = [] as Provider[] } = {},
) {
  const {
    directive: loader,
    inject,
    fixture,
  } = mountDirective(AdkLoader, {
    directives: [AdkList, AdkSelection, AdkMutations, ...directives],
    providers: [provideAdkSource(source as () => AdkSource<object>), providers],
    inputs,
  });
  await fixture.whenStable();
  const [list, writes] = [inject(AdkList), inject(AdkMutations)];
  return { loader, list, writes, selection: inject(AdkSelection) };
}

describe("a team's source", () => {
  it('can have a pin method of its own', async () => {
    const pin = vi.fn();
    await setup(() => ({ ...fakeSource([]), pin }));
    expect(pin).not.toHaveBeenCalled();
  });

  it('can gain a method after the start', async () => {
    const { get, remove } = fakeSource(rowsOf(1));
    const source = { get };
    const { writes } = await setup(() => source);
    Object.assign(source, { remove });
    expect((await writes.remove(1)).ok).toBe(true);
  });

  it.each([{ page: 0 }, { limit: Infinity }])(
    'can answer an unpaged read with %o',
    async (more) => {
      const { list } = await setup(() => ({ get: async () => ({ items: rowsOf(2), ...more }) }));
      expect(list.count()).toBe(2);
    },
  );

  it('can hold values that JSON refuses', async () => {
    const { list, writes } = await setup(() => fakeSource([{ id: 1, big: 1n }]));
    writes.optimistic.set(false);
    await writes.update(1, { big: 2n });
    expect(list.get(1)).toEqual({ id: 1, big: 2n });
  });
});

describe('a key', () => {
  @Directive()
  class Host implements OnInit {
    project = signal<{ id: number } | null>(null);
    ngOnInit() {
      this.project.set({ id: 7 });
    }
  }

  it.each([
    ['throws', ({ project }: Host) => `${project()!.id}`],
    ['is another', ({ project }: Host) => `${project()?.id}`],
  ])("that %s until the host's ngOnInit costs no load and no tick", async (_, keyOf) => {
    const source = () => {
      const host = inject(Host);
      return { ...fakeSource(rowsOf(2)), key: () => keyOf(host) };
    };
    const { list, selection } = await setup(source, {
      directives: [Host],
      inputs: { adkSelected: [1] },
    });
    expect([list.count(), selection.ids()]).toEqual([2, [1]]);
  });

  it('is not needed before a load is asked for', async () => {
    const { writes, selection } = await setup(() => httpSource({ url: () => '' }), {
      inputs: { adkAutoLoad: false },
    });
    expect([writes.pending(), writes.errors(), selection.value().all]).toEqual([false, [], false]);
  });
});

it('writes the value of a selection on another element', async () => {
  const source = fakeSource(rowsOf(2));
  const { writes } = await setup(() => source);
  const picker = mountDirective(AdkSelection, { inputs: { adkSelected: [1] } }).directive;
  await writes.removeMany(picker.value());
  expect(source.rows).toEqual(rowsOf(2).slice(1));
});

it('lets a subclass of the list inject the selection', () => {
  @Directive({ providers: [{ provide: AdkList, useExisting: TickedList }] })
  class TickedList extends AdkList {
    selection = inject(AdkSelection, { self: true });
  }
  const { directive } = mountDirective(TickedList, { directives: [AdkSelection] });
  expect(directive.selection.count()).toBe(0);
});

it("tells a mocked selection of a row's removal", async () => {
  const deselect = vi.fn();
  mockDirective(AdkSelection, { selected: () => true, deselect });
  const { writes } = await setup(() => fakeSource(rowsOf(1)));
  await writes.remove(1);
  expect(deselect).toHaveBeenCalledWith(1);
});

it('loads into a mocked list that has only set', async () => {
  const set = vi.fn();
  mockDirective(AdkList, { set });
  const { loader } = await setup(() => fakeSource(rowsOf(1)));
  expect([set.mock.calls, loader.status()]).toEqual([[[rowsOf(1)]], 'resolved']);
});
