import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { expect, it } from 'vitest';
import { httpSource, jsonServerV0Dialect } from '@adk/state/http';

it('reads midnight in UTC as its day, in date fields only', async () => {
  const at = '2025-03-30T00:00:00.000Z';
  const body = [
    { id: 1, at, due: at, owner: { born: '1990-01-02T00:00:00Z' } },
    { id: 2, at, due: '2025-03-30T05:00:00.000Z', owner: null },
    { id: 3, due: null },
  ];
  const server = withInterceptors([() => of(new HttpResponse({ body }))]);
  TestBed.configureTestingModule({ providers: [provideHttpClient(server)] });
  const fields = { at: 'timestamp', due: 'date?', 'owner.born': 'date?' } as const;
  const source = TestBed.runInInjectionContext(() =>
    httpSource({ url: '/rows', dialect: jsonServerV0Dialect(), fields }),
  );
  expect((await source.get({})).items).toStrictEqual([
    { id: 1, at, due: '2025-03-30', owner: { born: '1990-01-02' } },
    ...body.slice(1),
  ]);
  expect(body[0].due).toBe(at);
});
