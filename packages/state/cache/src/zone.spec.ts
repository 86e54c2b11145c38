import 'zone.js';
import { NgZone, provideZoneChangeDetection } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it, vi } from 'vitest';
import { AdkCache } from '@adk/state/cache';
import { fakeSource } from '@adk/state/testing';
import { mountCollection, rowsOf } from '../../../../tests/collection';

it('lets a zone.js app become stable while answers await collection', async () => {
  TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] });
  const zone = TestBed.inject(NgZone);
  const source = fakeSource(rowsOf(30), { hold: true, ignoreAbort: true });
  const { list, pages, fixture } = zone.run(() =>
    mountCollection({ ...source, key: () => '/rows' }, { directives: [AdkCache] }),
  );
  zone.run(() => pages.goTo(2));
  fixture.detectChanges();
  source.hold(false);
  source.releaseAll();
  await vi.waitFor(() => expect([list.has(11), zone.hasPendingMacrotasks]).toEqual([true, false]));
});
