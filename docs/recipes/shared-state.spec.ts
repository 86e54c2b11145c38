// State shared with projected children and child routes.
//
// A piece is in its element's injector, so everything inside the element can inject it: projected
// content, and the components that a `router-outlet` there shows. The state outlives a change of
// child route and ends with the element.
import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, RouterOutlet } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { expect, it } from 'vitest';
import { AdkSelection } from '@adk/state/selection';

@Component({ selector: 'app-basket', hostDirectives: [AdkSelection], template: '<ng-content />' })
export class Basket {}

@Component({ selector: 'app-count', template: '{{ selection.count() }} chosen' })
export class Count {
  protected readonly selection = inject(AdkSelection);
}

@Component({ selector: 'app-pick', template: '<button (click)="selection.select(7)">Add</button>' })
export class Pick {
  protected readonly selection = inject(AdkSelection);
}

@Component({ selector: 'app-review', template: '<p>Item {{ selection.ids().join() }}</p>' })
export class Review {
  protected readonly selection = inject(AdkSelection);
}

@Component({
  imports: [Basket, Count, RouterOutlet],
  template: '<app-basket><app-count /><router-outlet /></app-basket>',
})
export class Shop {}

it('shares one selection', async () => {
  const children = [
    { path: 'pick', component: Pick },
    { path: 'review', component: Review },
  ];
  TestBed.configureTestingModule({
    providers: [provideRouter([{ path: '', component: Shop, children }])],
  });
  const harness = await RouterTestingHarness.create('/pick');
  const shop = harness.routeNativeElement!;

  shop.querySelector('button')!.click();
  await harness.navigateByUrl('/review');

  expect(shop.querySelector('app-count')!.textContent).toBe('1 chosen');
  expect(shop.querySelector('p')!.textContent).toBe('Item 7');
});
