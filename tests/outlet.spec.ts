import { AdkOutlet } from '@adk/state/ui/outlet';
import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { provideLocationMocks } from '@angular/common/testing';
import { Component, inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterLink } from '@angular/router';
import { expect, it, vi } from 'vitest';
import { AdkTodos } from '../examples/todos/src/todos';

@Component({
  selector: 'app-titles',
  template: `@for (todo of todos.list.items(); track todo.id) {
    <p>{{ todo.title }}</p>
  }`,
})
class Titles {
  todos = inject(AdkTodos, { self: true });
}

@Component({ selector: 'a[appChip]', template: 'Open' })
class Chip {}

it('attaches the todos directive to a plain component', async () => {
  @Component({
    imports: [AdkOutlet],
    template: `<ng-container
      [adkOutlet]="type()"
      [adkOutletDirectives]="[{ type: todos, inputs: { adkUrl: '/todos', adkPage: page() } }]"
    />`,
  })
  class Page {
    type = signal<typeof Titles | null>(Titles);
    todos = AdkTodos;
    page = signal(1);
  }
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const fixture = TestBed.createComponent(Page);
  const request = (page: number) => {
    fixture.componentInstance.page.set(page);
    const url = `/todos?_page=${page}&_per_page=10`;
    return vi.waitFor(() => TestBed.inject(HttpTestingController).expectOne(url));
  };
  const hosts = new Set();
  for (const page of [1, 2]) {
    const rows = [{ id: page, title: `Todo ${page}` }];
    (await request(page)).flush(rows, { headers: { 'X-Total-Count': '30' } });
    await fixture.whenStable();
    expect(fixture.nativeElement.textContent).toBe(`Todo ${page}`);
    hosts.add(fixture.nativeElement.firstElementChild);
  }
  expect(hosts.size).toBe(1);

  const third = await request(3);
  fixture.componentInstance.type.set(null);
  await fixture.whenStable();
  expect(third.cancelled).toBe(true);
});

it('attaches RouterLink', async () => {
  @Component({
    imports: [AdkOutlet],
    template: `<ng-container
      *adkOutlet="chip; directives: [{ type: link, inputs: { routerLink: ['/todos', id()] } }]"
    />`,
  })
  class Page {
    chip = Chip;
    link = RouterLink;
    id = signal(1);
  }
  TestBed.configureTestingModule({
    providers: [provideRouter([{ path: '**', children: [] }]), provideLocationMocks()],
  });
  const fixture = TestBed.createComponent(Page);
  await fixture.whenStable();
  const anchor = fixture.nativeElement.querySelector('a');
  expect(anchor.getAttribute('href')).toBe('/todos/1');
  fixture.componentInstance.id.set(2);
  await fixture.whenStable();
  expect(anchor.getAttribute('href')).toBe('/todos/2');
  anchor.click();
  await fixture.whenStable();
  expect(TestBed.inject(Router).url).toBe('/todos/2');
});
