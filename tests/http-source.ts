import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import type { Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { httpSource, type AdkHttpSourceOptions } from '@adk/state/http';

/** An `httpSource` whose requests stop at a testing controller. */
export function setupSource(
  options: Partial<AdkHttpSourceOptions> = {},
  providers: Provider[] = [],
) {
  TestBed.configureTestingModule({
    providers: [provideHttpClient(), provideHttpClientTesting(), providers],
  });
  const server = TestBed.inject(HttpTestingController);
  const source = TestBed.runInInjectionContext(() => httpSource({ url: '/todos', ...options }));
  return { source, server, request: () => server.expectOne(() => true) };
}
