// A dropdown given its options and defaults.
//
// A directive can inject the component that it sits on. This one turns any `ng-select` into a
// country picker that loads its own options. Its defaults go through the library's own
// configuration, since setting them in the constructor would overwrite the template's attributes.
// An app would give `provideAdkSource` an `httpSource`.
import { Component, Directive, effect, inject, SimpleChange, untracked } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { NgSelectComponent, NgSelectConfig } from '@ng-select/ng-select';
import { expect, it } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { fakeSource } from '@adk/state/testing';

const countries = fakeSource([
  { id: 'fr', name: 'France' },
  { id: 'jp', name: 'Japan' },
]);

@Directive({
  selector: 'ng-select[app-countries]',
  hostDirectives: [AdkList, AdkLoader],
  providers: [
    provideAdkSource(() => countries),
    {
      provide: NgSelectConfig,
      useFactory: () => ({
        ...inject(NgSelectConfig, { skipSelf: true }),
        bindLabel: 'name',
        bindValue: 'id',
        placeholder: 'Country',
      }),
    },
  ],
})
export class Countries {
  constructor() {
    const select = inject(NgSelectComponent, { self: true });
    const list = inject(AdkList, { self: true });
    const loader = inject(AdkLoader, { self: true });

    effect(() => select.loading.set(loader.loading()));
    effect(() => {
      const items = list.items();
      untracked(() => {
        select.items.set(items);
        // ng-select reads its items in this hook, which Angular calls only for a binding.
        select.ngOnChanges({ items: new SimpleChange(undefined, items, false) });
      });
    });
  }
}

@Component({
  imports: [NgSelectComponent, Countries],
  template: '<ng-select app-countries /> <ng-select app-countries placeholder="Ship to" />',
})
export class Address {}

it('fills the dropdown, and lets the template override a default', async () => {
  const fixture = TestBed.createComponent(Address);
  const texts = (css: string) =>
    [...document.querySelectorAll(css)].map((element) => element.textContent?.trim());
  await fixture.whenStable();
  expect(texts('.ng-placeholder')).toEqual(['Country', 'Ship to']);

  fixture.debugElement.children[0].injector.get(NgSelectComponent).open();
  await fixture.whenStable();
  expect(texts('.ng-option')).toEqual(['France', 'Japan']);
});
