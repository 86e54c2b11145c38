import {
  HttpBackend,
  HttpResponse,
  provideHttpClient,
  type HttpRequest,
} from '@angular/common/http';
import { provideLocationMocks } from '@angular/common/testing';
import {
  ApplicationRef,
  Component,
  createComponent,
  Directive,
  inject,
  viewChildren,
  type Provider,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { Observable } from 'rxjs';
import { AdkCache } from '@adk/state/cache';
import { AdkFilter } from '@adk/state/filter';
import { AdkHttpClient, jsonServerV0Dialect, provideAdkHttp } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync } from '@adk/state/router';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkPersist } from '@adk/state/storage';
import {
  AdkLoadMore,
  AdkNextButton,
  AdkPageSize,
  AdkPreviousButton,
  AdkSearchBox,
} from '@adk/state/ui/controls';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import { drain, rowsOf, type Row } from '../collection';

/** A server that holds every request until it is told to answer. */
export class Server implements HttpBackend {
  readonly open = new Map<HttpRequest<unknown>, () => void>();
  readonly urls: string[] = [];

  handle(request: HttpRequest<unknown>) {
    return new Observable<HttpResponse<unknown>>((subscriber) => {
      this.urls.push(request.urlWithParams);
      this.open.set(request, () => {
        subscriber.next(reply(request));
        subscriber.complete();
      });
      return () => this.open.delete(request);
    });
  }

  methods() {
    return [...this.open.keys()].map(({ method }) => method);
  }

  /** Answers what is asked, and what that leads to. */
  async answer() {
    await settle();
    while (this.open.size) {
      for (const send of [...this.open.values()]) send();
      await settle();
    }
  }
}

function reply({ method, headers, url, urlWithParams }: HttpRequest<unknown>) {
  if (method !== 'GET') return new HttpResponse({ url, status: 204 });
  const params = new URLSearchParams(urlWithParams.split('?')[1]);
  const [page, limit] = [Number(params.get('_page') ?? 1), Number(params.get('_limit') ?? 4)];
  const body = rowsOf(4).slice((page - 1) * limit, page * limit);
  return new HttpResponse({ url, body, headers: headers.set('X-Total-Count', '4') });
}

/** Runs what is ready, and leaves held replies and timers alone. */
export async function settle() {
  await drain();
  TestBed.tick();
  await drain();
}

const UNBOUND = [AdkList, AdkSelection, AdkSort, AdkFilter, AdkLoader, AdkMutations, AdkCache];
const PIECES: Type<object>[] = [AdkHttpClient, AdkPagination, AdkPersist, AdkUrlSync, ...UNBOUND];

@Directive({
  hostDirectives: [
    { directive: AdkHttpClient, inputs: ['adkUrl'] },
    { directive: AdkPagination, inputs: ['adkLimit'] },
    { directive: AdkPersist, inputs: ['adkPersistKey'] },
    ...UNBOUND,
    AdkUrlSync,
  ],
})
class Rows {}

@Component({
  selector: 'app-screen',
  hostDirectives: [Rows],
  imports: [ADK_TABLE, AdkLoadMore, AdkNextButton, AdkPageSize, AdkPreviousButton, AdkSearchBox],
  template: `
    <input adk-search-box #part="adkSearchBox" />
    <table adk-table adkCheckboxes [adkColumns]="columns" #table="adkTable"></table>
    <button adk-previous-button>Previous</button>
    <button adk-next-button #next="adkNextButton">Next</button>
    <button adk-load-more #more="adkLoadMore">More</button>
    <select adk-page-size>
      <option>2</option>
    </select>
  `,
})
export class Screen {
  columns: AdkColumn<Row>[] = [{ key: 'name', header: 'Name', sortable: true, editor: 'text' }];
  parts = viewChildren<object>('part, table, next, more');
  pieces = PIECES.map((piece) => inject(piece));
  list = inject<AdkList<Row>>(AdkList);
  writes = inject<AdkMutations<Row>>(AdkMutations);
  pages = inject(AdkPagination);
  selection = inject(AdkSelection);
  sort = inject(AdkSort);
  filter = inject(AdkFilter);
  loader = inject(AdkLoader);
}

/** Starts an app that can mount the full composition any number of times. */
export async function startApp(providers: Provider[] = []) {
  const server = new Server();
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(),
      { provide: HttpBackend, useValue: server },
      provideAdkHttp({ dialect: jsonServerV0Dialect(), timeout: 60_000 }),
      provideRouter([{ path: '**', children: [] }]),
      provideLocationMocks(),
      providers,
    ],
  });
  const [app, router] = [TestBed.inject(ApplicationRef), TestBed.inject(Router)];

  async function mount(directives: Type<object>[] = []) {
    localStorage.clear();
    await router.navigateByUrl('/');
    const ref = createComponent(Screen, { environmentInjector: app.injector, directives });
    const inputs = { adkUrl: '/rows', adkLimit: 2, adkPersistKey: 'rows' };
    for (const [name, value] of Object.entries(inputs)) ref.setInput(name, value);
    document.body.append(ref.location.nativeElement);
    app.attachView(ref.hostView);
    await settle();
    return ref;
  }
  return { server, router, mount };
}
