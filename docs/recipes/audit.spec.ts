// An audit trail of writes, which docs/own-piece.md explains.
import { expect, it } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { fakeSource, mountDirective } from '@adk/state/testing';

import { Directive, signal } from '@angular/core';
import type { ID } from '@adk/state';
import { injectAdkCollection } from '@adk/state/collection';

export interface AuditEntry {
  at: Date;
  kind: 'create' | 'update' | 'remove';
  id: ID;
  /** `false` if no reply came. */
  sure: boolean;
  /** The old and the new value of each field that changed. */
  changes: Record<string, [before: unknown, after: unknown]>;
}

@Directive({ selector: '[app-audit]', exportAs: 'appAudit' })
export class Audit {
  readonly #collection = injectAdkCollection<Record<string, unknown>>();
  readonly #entries = signal<readonly AuditEntry[]>([]);

  /** Oldest first. */
  readonly entries = this.#entries.asReadonly();

  constructor() {
    this.#collection.writes.subscribe(({ phase, kind, id, before = {}, after = {}, error }) => {
      const sure = phase === 'confirmed';
      if (!sure && error?.outcome !== 'unknown') return;
      const changes: AuditEntry['changes'] = {};
      for (const field of Object.keys({ ...before, ...after })) {
        const same = JSON.stringify(before[field]) === JSON.stringify(after[field]);
        if (!same) changes[field] = [before[field], after[field]];
      }
      this.#entries.update((entries) => [...entries, { at: new Date(), kind, id, sure, changes }]);
    });
  }
}

it('records each confirmed change, and no refused one', async () => {
  const source = fakeSource([{ id: 1, title: 'Milk', done: false }]);
  const {
    directive: audit,
    inject,
    fixture,
  } = mountDirective(Audit, {
    directives: [AdkList, AdkLoader, AdkMutations],
    providers: [provideAdkSource(() => source)],
  });
  await fixture.whenStable();
  const writes = inject<AdkMutations<{ done: boolean }>>(AdkMutations);

  await writes.update(1, { done: true });
  source.failNext();
  await writes.remove(1);

  expect(audit.entries()).toEqual([
    { at: expect.any(Date), kind: 'update', id: 1, sure: true, changes: { done: [false, true] } },
  ]);
});
