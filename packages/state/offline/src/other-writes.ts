import type { StoredWrite } from './format';
import { inOrder, isEditOf } from './order';
import type { OwnWrites, Screen } from './own-writes';
import type { Store } from './store';
import type { Tabs } from './tabs';

/** Follows the stored writes that this tab does not own, and takes over those of closed tabs. */
export class OtherWrites {
  /** Oldest first. */
  all: readonly StoredWrite[] = [];
  /** The open screens. A write is taken over only if one of them can send it. */
  readonly screens = new Set<Screen>();

  constructor(
    private readonly store: Store,
    private readonly tabs: Tabs,
    private readonly own: OwnWrites,
    private readonly user: () => string,
  ) {}

  /** Gives up what was restored before its screen opened, so that the next `read` shows it there. */
  giveUpUnseen(): void {
    for (const own of [...this.own.all.values()].reverse()) {
      const canMove = own.queued.restored && own.state !== 'sending' && !own.screen.showsRows();
      if (canMove && this.#screenFor(own.stored)?.showsRows()) this.own.giveUp(own);
    }
  }

  async read(): Promise<void> {
    const { store, tabs } = this;
    // A tab that closes during the read may have stored more than the read finds.
    const closed = new Set(tabs.closed);
    this.all = inOrder((await store.read()).filter(({ owner }) => owner !== tabs.id));
    for (const write of this.all) {
      this.own.follow(write);
      tabs.watch(write.owner);
    }
    const wanted = this.#orphans(closed).filter((write) => this.#screenFor(write));
    if (!wanted.length) return;
    await tabs.announce();
    const claimed = await store.claim(wanted, tabs.id);
    if (!tabs.lifetime.aborted) this.#restore(claimed);
  }

  /** Deletes a closed tab's write, or asks an open one to. The edits of a new row go with its create. */
  async discard(id: string): Promise<void> {
    const orphans = this.#orphans();
    const chosen = orphans.find((write) => write.id === id);
    if (!chosen) return this.tabs.post({ type: 'discard', id });
    const gone = orphans.filter((write) => write === chosen || isEditOf(chosen, write));
    for (const write of await this.store.claim(gone, this.tabs.id)) this.store.delete(write);
  }

  #restore(claimed: readonly StoredWrite[]): void {
    const restored: [StoredWrite, Screen][] = [];
    for (const write of claimed) {
      // The screen may have closed meanwhile.
      const screen = this.#screenFor(write);
      if (screen) restored.push([write, screen]);
      else this.store.put({ ...write, owner: '' });
    }
    const ids = new Set(restored.map(([{ id }]) => id));
    this.all = this.all.filter(({ id }) => !ids.has(id));
    this.own.restore(restored);
  }

  #orphans(closed = this.tabs.closed): StoredWrite[] {
    return this.all.filter(({ user, owner }) => user === this.user() && closed.has(owner));
  }

  #screenFor(write: StoredWrite): Screen | undefined {
    const fitting = [...this.screens].filter((screen) => canSend(screen, write));
    return fitting.find((screen) => screen.showsRows()) ?? fitting[0];
  }
}

/**
 * Whether the write means the same through `screen`. Without its versions it would overwrite a
 * colleague's change, and without its wrappers a removal that archives would delete.
 */
function canSend(screen: Screen, { key, resource, versioned, wrappers = 0 }: StoredWrite): boolean {
  return (
    screen.key() === key &&
    screen.resource() === resource &&
    (!versioned || screen.checksVersions()) &&
    screen.writeWrappers() >= wrappers
  );
}
