import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkShowOnce } from '@adk/state/ui/behaviors';
import { AdkSearchBox } from '@adk/state/ui/controls';
import { Component, inject } from '@angular/core';

interface Fruit {
  id: number;
  name: string;
}

/** Rows that are searched in the browser, under a tip that is shown once. */
@Component({
  selector: 'app-local-fruit',
  imports: [AdkSearchBox, AdkShowOnce],
  hostDirectives: [AdkList, AdkFilter, AdkLocalView],
  template: `
    <aside adk-show-once adkShowOnceKey="tip" #tip="adkShowOnce">
      <button (click)="tip.dismiss()">Got it</button>
    </aside>
    <input adk-search-box type="search" />
    @for (fruit of view.rows(); track fruit.id) {
      <p>{{ fruit.name }}</p>
    }
  `,
})
export class LocalFruit {
  protected readonly view = inject<AdkLocalView<Fruit>>(AdkLocalView);

  constructor() {
    const names = ['Pear', 'Plum', 'Peach'];
    inject<AdkList<Fruit>>(AdkList).set(names.map((name, id) => ({ id, name })));
  }
}
