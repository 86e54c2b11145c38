import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { expect, it } from 'vitest';
import { httpSource, type AdkDialect } from '@adk/state/http';
import { range } from '../collection';
import { parts, type Part } from './parts';

/** A source on a live collection, and the method and URL of each request that it sends. */
export function counted(url: string, dialect: AdkDialect) {
  const requests: string[] = [];
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(
        withInterceptors([
          (request, next) => (requests.push(`${request.method} ${request.url}`), next(request)),
        ]),
      ),
    ],
  });
  const source = TestBed.runInInjectionContext(() => httpSource<Part>({ url, dialect }));
  return { source, requests };
}

/** What reads by id must do on every back end. `most` is how many requests 20 rows may take. */
export function itReadsById(url: () => string, dialect: AdkDialect, most: number) {
  const names = (rows: Part[]) => rows.map(({ name }) => name).sort();

  it('reads one row as a list has it, by a number or by text', async () => {
    const { source } = counted(url(), dialect);
    const { items } = await source.get({ page: 1, limit: 5 });
    expect([await source.getOne(3), await source.getOne('3')]).toEqual([items[2], items[2]]);
  });

  it.each([999, '999', 'abc', '..', '', '03', '3abc', 'a/b?c#d', '1,2', '9'.repeat(12), NaN])(
    'finds no row with the id %j',
    async (id) => {
      await expect(counted(url(), dialect).source.getOne(id)).rejects.toMatchObject({
        status: 404,
      });
    },
  );

  it(`reads 20 rows in at most ${most} requests, and leaves out a missing one`, async () => {
    const { source, requests } = counted(url(), dialect);
    const rows = await source.getMany([...range(11, 30), 999]);
    expect(names(rows)).toEqual(names(parts.slice(10, 30)));
    expect(requests.length).toBeLessThanOrEqual(most);
  });

  it('reads the rows among ids that no row can have', async () => {
    const { source } = counted(url(), dialect);
    const rows = await source.getMany(['1', 2, '2', '3,4', 'abc', '..', '', '05']);
    expect(names(rows)).toEqual(names(parts.slice(0, 2)));
  });
}
