import { Component, type Provider, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import * as behaviors from '@adk/state/ui/behaviors';

const { provideAdkPermissions: _, ...directives } = behaviors;
let count = 0;

/** A root component with every behaviour imported and the members of `state` as its own. */
export function definePage(template: string, state: object, imports: Type<unknown>[] = []) {
  return Component({
    selector: 'app-page',
    host: { 'data-page': String(count++) },
    template,
    imports: [...Object.values(directives), ...imports],
  })(
    class {
      constructor() {
        Object.assign(this, state);
      }
    },
  );
}

/** Renders `template` in the document. */
export async function page(
  template: string,
  state: object = {},
  { providers = [] as Provider[], imports = [] as Type<unknown>[] } = {},
) {
  if (providers.length) TestBed.configureTestingModule({ providers });
  const fixture = TestBed.createComponent(definePage(template, state, imports));
  await fixture.whenStable();
  return {
    fixture,
    settle: () => fixture.whenStable(),
    find: <E extends HTMLElement>(css: string): E => fixture.nativeElement.querySelector(css),
    piece: <T>(type: Type<T>): T =>
      fixture.debugElement
        .queryAllNodes((node) => node.providerTokens.includes(type))[0]
        .injector.get(type),
  };
}
