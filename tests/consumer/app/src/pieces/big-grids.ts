import { provideAdkSource } from '@adk/state';
import { AdkColumns } from '@adk/state/columns';
import { AdkExport } from '@adk/state/export';
import { AdkGroups } from '@adk/state/groups';
import { AdkHierarchy } from '@adk/state/hierarchy';
import { httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkColumnControls, AdkColumnMenu } from '@adk/state/ui/columns';
import { AdkExportMenu } from '@adk/state/ui/export';
import { AdkGrid } from '@adk/state/ui/grid';
import { AdkReadonlyTable, AdkTable } from '@adk/state/ui/table';
import { AdkVirtualRows } from '@adk/state/ui/virtual';
import { AdkWindow } from '@adk/state/window';
import { Component } from '@angular/core';

/** A server's orders through a window, with columns to change and to export. */
@Component({
  selector: 'app-order-window',
  imports: [AdkColumnControls, AdkColumnMenu, AdkExportMenu, AdkGrid, AdkTable, AdkVirtualRows],
  hostDirectives: [AdkList, AdkWindow, AdkColumns, AdkExport],
  providers: [provideAdkSource(() => httpSource({ url: '/api/orders' }))],
  template: `
    <adk-column-menu />
    <adk-export-menu />
    <div adk-virtual-rows style="height: 300px">
      <table adk-table adk-grid adk-column-controls [adkColumns]="columns"></table>
    </div>
  `,
})
export class OrderWindow {
  protected readonly columns = [{ key: 'id' }, { key: 'title' }];
}

/** A million rows of three heights in markup of its own, and a few rows as groups and as a tree. */
@Component({
  selector: 'app-million',
  imports: [AdkGroups, AdkHierarchy, AdkList, AdkLocalView, AdkReadonlyTable, AdkVirtualRows],
  template: `
    <section adk-list adk-local-view [adkItems]="million" adk-virtual-rows #view="adkVirtualRows">
      <div [style.padding-bottom.px]="view.gapBelow()">
        @for (slot of view.slots(); track slot.entry.id) {
          <div [style.height.px]="slot.gap"></div>
          <div [attr.data-index]="slot.index" [style.height.px]="30 + (slot.index % 3) * 18">
            {{ slot.entry.id }}
          </div>
        }
      </div>
    </section>
    <div adk-list [adkItems]="few" adk-groups [adkGroupBy]="['parent']">
      <table adk-table [adkColumns]="[{ key: 'id' }]"></table>
    </div>
    <div adk-list [adkItems]="few" adk-hierarchy adkParentKey="parent">
      <table adk-table [adkColumns]="[{ key: 'id' }]"></table>
    </div>
  `,
  styles: 'section { height: 300px }',
})
export class Million {
  protected readonly million = Array.from({ length: 1_000_000 }, (_, id) => ({ id }));
  protected readonly few = [{ id: 'bike' }, { id: 'wheel', parent: 'bike' }];
}
