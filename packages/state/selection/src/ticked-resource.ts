import { computed, signal, untracked } from '@angular/core';
import type { ID } from '@adk/state';
import type { AdkConnector } from '@adk/state/collection';
import { attempt } from '@adk/state/internal';
import type { SelectionStore } from './selection-store';

/** Knows which resource ticks belong to. While another one loads, the old rows are still shown. */
export class TickedResource {
  /** Whether storage or a link is setting the selection, which is then not about the rows shown. */
  #restoring = false;

  /**
   * Whether the key counts yet. The host may still set it in `ngOnInit` or, if there is a loader,
   * at any time before the first load.
   */
  readonly settled = signal(false);
  /** The source's key; `undefined` until it counts. */
  readonly current = computed(() => (this.settled() ? this.key() : undefined));
  /** The key of the rows on screen; `undefined` if no loader has brought any. */
  readonly shown = computed(() => this.connector.hooks('loader')[0]?.shown()?.resource);

  constructor(
    private readonly connector: AdkConnector,
    private readonly listed: (id: ID) => object | undefined,
  ) {}

  /** The source's key now; `undefined` without a source, or if it throws for lack of a value. */
  key(): string | undefined {
    return attempt(() => this.connector.source() && this.connector.resource());
  }

  /** Whether the rows on screen are still those of the previous resource. */
  moving(): boolean {
    const shown = this.shown();
    return shown !== undefined && shown !== this.key();
  }

  /** The row that a tick on `id` is about, if it is loaded. */
  row(id: ID): object | undefined {
    return this.#restoring && this.moving() ? undefined : this.listed(id);
  }

  /** Has ticks on the previous resource's rows go when those rows go. */
  noteTicks(store: SelectionStore, ids: readonly ID[]): void {
    untracked(() => {
      if (this.moving() && ids.some((id) => this.row(id))) store.tickedOn = this.shown();
    });
  }

  whileRestoring(restore: () => void): void {
    this.#restoring = true;
    try {
      restore();
    } finally {
      this.#restoring = false;
    }
  }
}
