import { AdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkFilterBuilder } from '@adk/state/ui';
import { AdkViews } from '@adk/state/views';
import { AdkWhere } from '@adk/state/where';
import { Component, inject } from '@angular/core';

interface Fruit {
  id: number;
  name: string;
}

/** Rows under a condition that the user builds, and can save as a view. */
@Component({
  selector: 'app-saved-fruit',
  imports: [AdkFilterBuilder],
  hostDirectives: [AdkList, AdkWhere, AdkLocalView, AdkViews],
  template: `
    <adk-filter-builder [adkFields]="[{ key: 'name', label: 'Name' }]" />
    <button (click)="views.save('Mine')">Save</button>
    @for (saved of views.views(); track saved.name) {
      <button (click)="views.open(saved.name)">{{ saved.name }}</button>
    }
    @for (fruit of view.rows(); track fruit.id) {
      <p>{{ fruit.name }}</p>
    }
  `,
})
export class SavedFruit {
  protected readonly view = inject<AdkLocalView<Fruit>>(AdkLocalView);
  protected readonly views = inject(AdkViews);

  constructor() {
    this.views.key.set('fruit');
    const names = ['Pear', 'Plum', 'Peach'];
    inject<AdkList<Fruit>>(AdkList).set(names.map((name, id) => ({ id, name })));
  }
}
