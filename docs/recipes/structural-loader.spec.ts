// A structural directive that loads its data.
//
// Pieces work on an `ng-template` too. This directive renders its template once, with the rows and
// the loader as typed context. A new URL cancels the request under way.
import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { Component, Directive, inject, TemplateRef, ViewContainerRef } from '@angular/core';
import type { Signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it } from 'vitest';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';

interface User {
  id: number;
  name: string;
}

interface UsersContext {
  $implicit: Signal<readonly User[]>;
  loader: AdkLoader;
}

@Directive({
  selector: '[appUsers]',
  hostDirectives: [
    { directive: AdkHttpClient, inputs: ['adkUrl: appUsersFrom'] },
    AdkList,
    AdkLoader,
  ],
})
export class Users {
  constructor() {
    inject(ViewContainerRef).createEmbeddedView(inject<TemplateRef<UsersContext>>(TemplateRef), {
      $implicit: inject<AdkList<User>>(AdkList, { self: true }).items,
      loader: inject(AdkLoader, { self: true }),
    });
  }

  static ngTemplateContextGuard(_: Users, _context: unknown): _context is UsersContext {
    return true;
  }
}

@Component({
  imports: [Users],
  template: `
    <p *appUsers="let users; from: '/api/users'; loader as loader">
      @if (loader.loading()) {
        Loading
      } @else if (loader.error()) {
        <button (click)="loader.load()">Try again</button>
      }
      @for (user of users(); track user.id) {
        {{ user.name }}
      }
    </p>
  `,
})
export class Team {}

it('shows that it is loading, and then the rows', async () => {
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const fixture = TestBed.createComponent(Team);
  TestBed.tick();
  expect(fixture.nativeElement.textContent.trim()).toBe('Loading');

  TestBed.inject(HttpTestingController)
    .expectOne(({ url }) => url.startsWith('/api/users'))
    .flush([{ id: 1, name: 'admin' }]);
  await fixture.whenStable();
  expect(fixture.nativeElement.textContent.trim()).toBe('admin');
});
