import {
  HttpErrorResponse,
  HttpHeaders,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
  type HttpInterceptorFn,
} from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { of, throwError } from 'rxjs';
import type { AdkManyResult, AdkQuery } from '@adk/state';
import { httpSource, type AdkDialect } from '@adk/state/http';
import { mountCollection, range, rowsOf, type Row } from './collection';

export const rows = rowsOf(23);
/** The ids of `rows` under a size cap of 8. */
export const PAGES = [range(1, 8), range(9, 16), range(17, 23)];
export const sort = [
  { key: 'done', direction: 'desc' },
  { key: 'name', direction: 'asc' },
] as const;

export const AWKWARD = `a+b & c? 5% d,e O'Brien * (x|y) "q" \\ 牛乳 🥛`;

/** The id and the status of each row that failed. */
export const failures = (result: AdkManyResult<unknown> | void) =>
  result?.failed?.map(({ id, error }) => [id, error.status]);

type Answer = (params: URLSearchParams) => {
  body: unknown;
  status?: number;
  headers?: Record<string, string>;
};

/** A source whose requests `answer` replies to, as a back end's specification says it would. */
export function serve(dialect: AdkDialect, answer: Answer, url = 'http://api.test/rows') {
  const requests: { url: string; params: URLSearchParams; headers: HttpHeaders }[] = [];
  const server: HttpInterceptorFn = ({ url, headers }) => {
    const params = new URL(url).searchParams;
    requests.push({ url, params, headers });
    const { body, status = 200, ...rest } = answer(params);
    const reply = { url, status, headers: new HttpHeaders(rest.headers) };
    return status < 300
      ? of(new HttpResponse({ ...reply, body }))
      : throwError(() => new HttpErrorResponse({ ...reply, error: body }));
  };
  TestBed.resetTestingModule();
  TestBed.configureTestingModule({ providers: [provideHttpClient(withInterceptors([server]))] });
  const source = TestBed.runInInjectionContext(() => httpSource<Row>({ url, dialect }));

  /** The parameters that `query` is sent as. */
  const sent = async (query: AdkQuery) => {
    await source.get(query);
    return [...requests[requests.length - 1].params];
  };
  /** The ids on each page that a loader shows, from page `from` to the end, asking for 10 a page. */
  const walk = async (from = 1) => {
    const inputs = { adkPage: from, adkLimit: 10 };
    const { fixture, list, pages, loader } = mountCollection(source, { inputs });
    const seen: number[][] = [];
    while (seen.length < 20) {
      await fixture.whenStable();
      if (loader.error()) throw loader.error();
      seen.push(list.items().map(({ id }) => +id));
      if (pages.last()) break;
      pages.next();
    }
    return seen;
  };
  return { source, requests, sent, walk };
}
