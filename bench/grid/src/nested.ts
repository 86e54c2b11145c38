// The page for our grid alone, with groups and a hierarchy over 1,000,000 rows.
import { injectAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkGroups } from '@adk/state/groups';
import { AdkHierarchy } from '@adk/state/hierarchy';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkSort } from '@adk/state/sort';
import { AdkGrid } from '@adk/state/ui/grid';
import { AdkTable } from '@adk/state/ui/table';
import { AdkVirtualRows } from '@adk/state/ui/virtual';
import { ChangeDetectionStrategy, Component, createComponent } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { idle } from '../../frames';
import type { NestedAction } from '../protocol';
import { KEYS, makeRows, ROW_HEIGHT, TEXTS, type Row } from './rows';
import { timeUntil, withBlock } from './timing';

type Part = Row & { parent: number | null };

@Component({
  selector: 'app-grid',
  imports: [AdkGrid, AdkTable, AdkVirtualRows],
  hostDirectives: [
    AdkList,
    AdkSort,
    AdkFilter,
    AdkLocalView,
    { directive: AdkGroups, inputs: ['adkAggregates'] },
    AdkHierarchy,
  ],
  providers: [provideAdkLocalView<Part>({ searchFields: TEXTS })],
  template: `
    <div class="view" adk-virtual-rows [adkRowHeight]="rowHeight">
      <table adk-table adk-grid [adkColumns]="columns"></table>
    </div>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class NestedGrid {
  readonly collection = injectAdkCollection<Part>();
  protected readonly rowHeight = ROW_HEIGHT;
  protected readonly columns = KEYS.map((key) => ({ key, sortable: true }));
}

/** 100 roots, and 10 children for each row as far as the rows last. */
function makeParts(): Part[] {
  return makeRows(1_000_000).map((row, index) =>
    Object.assign(row, { parent: index < 100 ? null : Math.floor(index / 10) - 9 }),
  );
}

/** The row count and the text of the rows, or `null` while they are about to be replaced. */
function shown(): string | null {
  const body = document.querySelector('tbody:not([aria-busy])');
  return body && `${body.parentElement!.ariaRowCount} ${body.textContent}`;
}

async function start(): Promise<void> {
  const app = await createApplication();
  const hostElement = document.body.appendChild(document.createElement('app-grid'));
  const screen = createComponent(NestedGrid, { environmentInjector: app.injector, hostElement });
  app.attachView(screen.hostView);
  const { collection } = screen.instance;
  const [list, filter] = [collection.piece(AdkList), collection.piece(AdkFilter)];
  const [groups, tree] = [collection.piece(AdkGroups), collection.piece(AdkHierarchy)];
  const parts = makeParts();
  const sortByName = (): void =>
    document.querySelector<HTMLElement>('th[data-column=name] button')!.click();

  /** Each changes what the first screen shows. */
  const actions: Record<NestedAction, () => void> = {
    openMillion: () => list.set(parts),
    group() {
      screen.setInput('adkAggregates', { price: 'sum', stock: 'avg', sold: 'max' });
      groups.by(['city', 'color']);
    },
    editInGroup: () => list.patch(groups.rows().at(2)!.id, { price: 0 }),
    regroup: () => list.patch(groups.rows().at(2)!.id, { city: 'zzz' }),
    create: () => list.insert(0, { ...parts[0], id: parts.length + 1 }),
    collapseGroups: () => groups.collapseAll(),
    expandGroups: () => groups.expandAll(),
    sortGroups: sortByName,
    searchGroups: () => filter.setSearch('j'),
    tree() {
      filter.clear();
      screen.setInput('adkAggregates', {});
      groups.by([]);
      tree.parentKey.set('parent');
    },
    expandTree: () => tree.expandAll(),
    toggle: () => tree.toggle(tree.rows().at(0)!.id),
    move: () => list.patch(tree.rows().at(2)!.id, { parent: 50 }),
    sortTree: sortByName,
    searchTree: () => filter.setSearch('j'),
  };

  let next: NestedAction;
  window.gridBench = {
    async prepare(action) {
      next = action as NestedAction;
      await idle();
    },
    run() {
      const before = shown();
      const isShown = (): boolean => (shown() ?? before) !== before;
      return withBlock(() => timeUntil(isShown, actions[next], `"${next}" showed nothing new.`));
    },
    checksum: () => shown() ?? '',
  };
}

void start();
