import type { Observable } from 'rxjs';
import { AdkError, type AdkSource } from '@adk/state';
import { resourcePath } from '@adk/state/internal';
import type { AdkConnector } from '../connector';
import { readMatching, type AdkMatch } from '../read-all';

/** How often the rows are listed before giving up on a collection that keeps changing. */
const MAX_LISTINGS = 3;

/** What listing the rows of a bulk write needs. */
export interface Listing {
  readonly connector: AdkConnector;
  readonly source: AdkSource<unknown>;
  readonly resource: string;
  readonly maxRows: number;
  /** Rows to ask for at a time, if not the usual number. */
  readonly pageSize?: number;
  readonly signal: AbortSignal;
  /** Emits each resource that changes. */
  readonly changes: Observable<string>;
  /** Resolves when the resource has no write on its way. */
  idle(): Promise<void>;
  pending(): boolean;
}

/** Every row that matches. All are listed before any is written, since writes shift the pages. */
export async function listMatching<T>(match: AdkMatch, listing: Listing): Promise<T[]> {
  const { connector, source, resource, maxRows, pageSize, signal } = listing;
  // A local view already shows the pending writes, and has no pages to shift.
  const local = connector.hooks('view').length > 0;
  let changed: boolean;
  const watch = listing.changes.subscribe((other) => {
    changed ||= resourcePath(other) === resourcePath(resource);
  });
  try {
    for (let tries = 0; tries < MAX_LISTINGS; tries++) {
      if (!local) await listing.idle();
      changed = false;
      const pages: (readonly T[])[] = [];
      const options = { signal, keepAlive: true };
      for await (const rows of readMatching<T>(connector, source, match, options, {
        maxRows,
        pageSize,
      })) {
        pages.push(rows);
      }
      if (local || !(changed || listing.pending())) return pages.flat();
    }
  } finally {
    watch.unsubscribe();
  }
  throw new AdkError('unsupported', 'The collection changed while its rows were being listed.');
}
