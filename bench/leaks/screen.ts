import {
  ChangeDetectionStrategy,
  Component,
  Directive,
  input,
  viewChild,
  viewChildren,
} from '@angular/core';
import { AdkCache } from '@adk/state/cache';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkColumns } from '@adk/state/columns';
import { AdkExport } from '@adk/state/export';
import { AdkFilter } from '@adk/state/filter';
import { AdkGroups } from '@adk/state/groups';
import { AdkHierarchy } from '@adk/state/hierarchy';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLive, AdkNewRows } from '@adk/state/live';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkOutbox } from '@adk/state/offline';
import { AdkPagination } from '@adk/state/pagination';
import { AdkRecord } from '@adk/state/record';
import { AdkUrlSync } from '@adk/state/router';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkPersist } from '@adk/state/storage';
import { ADK_UI } from '@adk/state/ui';
import { AdkGrid } from '@adk/state/ui/grid';
import { adkColumns } from '@adk/state/ui/table';
import { AdkVirtualRows } from '@adk/state/ui/virtual';
import { AdkUndo } from '@adk/state/undo';
import { AdkViews } from '@adk/state/views';
import { AdkWhere } from '@adk/state/where';
import { AdkWindow } from '@adk/state/window';
import type { Row, Server } from './server';

/** A source that is kept up to date. */
@Directive({
  selector: '[app-live]',
  hostDirectives: [
    { directive: AdkHttpClient, inputs: ['adkUrl'] },
    { directive: AdkLive, inputs: ['adkChanges', 'adkVersion'] },
  ],
})
class Live {}

/** What every list has, whichever way it gets its rows. */
@Directive({
  selector: '[app-rows]',
  hostDirectives: [
    ...[AdkList, AdkSort, AdkFilter, AdkWhere, AdkSelection, AdkColumns],
    ...[AdkMutations, AdkUndo, AdkExport],
  ],
})
class Rows {
  readonly collection = injectAdkCollection<Row>();
}

/** Every piece. Some rule each other out, so there are four lists and a record. */
@Component({
  selector: 'app-screen',
  imports: [
    ...[
      Live,
      Rows,
      AdkLoader,
      AdkPagination,
      AdkCache,
      AdkOutbox,
      AdkUrlSync,
      AdkPersist,
      AdkViews,
    ],
    ...[AdkLocalView, AdkGroups, AdkHierarchy, AdkWindow, AdkRecord, AdkVirtualRows, AdkGrid],
    AdkNewRows,
    ADK_UI,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './screen.html',
})
export class Screen {
  readonly changes = input.required<Server['changes']>();
  readonly version = input<string>();
  readonly recordId = input<number>();
  readonly lists = viewChildren(Rows);
  readonly record = viewChild.required(AdkRecord);
  protected readonly columns = adkColumns<Row>([
    { key: 'name', header: 'Name', sortable: true, editor: 'text' },
    { key: 'total', header: 'Total' },
  ]);
}
