import { ChangeDetectionStrategy, Component, computed, Directive, inject } from '@angular/core';
import { patchState, signalStore, withComputed, withMethods, withState } from '@ngrx/signals';
import { setAllEntities, updateEntity, withEntities } from '@ngrx/signals/entities';
import { ProductRow } from './product-row';
import { KEYS, SEARCHED, type Key, type Product, type Screen } from './products';

const { compare } = new Intl.Collator('en-US', { numeric: true });

const ProductStore = signalStore(
  withEntities<Product>(),
  withState({ search: '', sortKey: null as Key | null, selected: new Set<number>() }),
  withComputed(({ entities, search, sortKey, selected }) => {
    // Sorting first spares a search the sort.
    const sorted = computed(() => {
      const key = sortKey();
      if (!key) return entities();
      return entities().toSorted((a, b) =>
        key === 'stock' ? a[key] - b[key] : compare(a[key], b[key]),
      );
    });
    const rows = computed(() => {
      const text = search().toLowerCase();
      if (!text) return sorted();
      return sorted().filter((row) =>
        SEARCHED.some((key) => row[key].toLowerCase().includes(text)),
      );
    });
    const coverage = computed(() => {
      const ids = selected();
      if (!ids.size || !rows().some(({ id }) => ids.has(id))) return 'none';
      return rows().every(({ id }) => ids.has(id)) ? 'all' : 'some';
    });
    return { rows, coverage };
  }),
  withMethods((store) => ({
    load: (products: Product[]): void => patchState(store, setAllEntities(products)),
    edit: (id: number, changes: Partial<Product>): void =>
      patchState(store, updateEntity({ id, changes })),
    setSearch: (search: string): void => patchState(store, { search }),
    sortBy: (sortKey: Key): void => patchState(store, { sortKey }),
    toggle(id: number): void {
      const selected = new Set(store.selected());
      if (!selected.delete(id)) selected.add(id);
      patchState(store, { selected });
    },
  })),
);

@Directive()
abstract class Products implements Screen {
  protected readonly keys = KEYS;
  protected readonly store = inject(ProductStore);
  readonly load = this.store.load;
  readonly edit = this.store.edit;
}

@Component({
  selector: 'app-ngrx',
  imports: [ProductRow],
  providers: [ProductStore],
  templateUrl: './ngrx.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NgrxScreen extends Products {
  protected readonly rowComponents = false;
}

@Component({
  selector: 'app-ngrx-rows',
  imports: [ProductRow],
  providers: [ProductStore],
  templateUrl: './ngrx.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NgrxRowsScreen extends Products {
  protected readonly rowComponents = true;
}
