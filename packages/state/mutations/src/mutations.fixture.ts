import type { Provider, Type } from '@angular/core';
import type { ID } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { drain, mountCollection, range } from '../../../../tests/collection';

export interface Todo {
  id: ID;
  name: string;
  done: boolean;
  parent?: ID;
}

/** A loaded collection whose further replies are held. */
export async function setup({
  count = 25,
  inputs = {},
  providers = [] as Provider[],
  directives = [] as Type<object>[],
  key = (): string => 'todos',
} = {}) {
  const source = fakeSource(
    range(1, count).map((id): Todo => ({ id, name: `row ${id}`, done: false })),
  );
  const collection = mountCollection<Todo>(
    { ...source, key },
    {
      inputs,
      providers,
      directives: [AdkMutations, AdkSelection, AdkSort, AdkFilter, ...directives],
    },
  );
  await collection.fixture.whenStable();
  source.hold();
  const before = source.requests.length;
  return {
    ...collection,
    source,
    writes: collection.inject<AdkMutations<Todo>>(AdkMutations),
    selection: collection.inject(AdkSelection),
    /** The requests since the first load, as in `update 3`. */
    sent: () => source.requests.slice(before).map(({ kind, id }) => `${kind} ${id ?? ''}`.trim()),
    /** Answers the held request at `index`, or fails it with `error`. */
    async answer(index = 0, error?: unknown) {
      if (error) source.pending[index].fail(error);
      else source.pending[index].release();
      await drain();
    },
    async settle() {
      source.hold(false);
      source.releaseAll();
      await collection.fixture.whenStable();
    },
  };
}
