import { signal, untracked, type WritableSignal } from '@angular/core';
import type { ID } from '@adk/state';

/** Which of some entries are open: all or none, with exceptions. Its reads are signals. */
export class Expansion {
  readonly state: WritableSignal<{ all: boolean; except: ReadonlySet<string> }>;

  constructor(all: boolean) {
    this.state = signal({ all, except: new Set<string>() });
  }

  isOpen(id: ID): boolean {
    const { all, except } = this.state();
    return all !== except.has(`${id}`);
  }

  toggle(id: ID): void {
    const { all, except } = untracked(this.state);
    const next = new Set(except);
    if (!next.delete(`${id}`)) next.add(`${id}`);
    this.state.set({ all, except: next });
  }

  setAll(open: boolean): void {
    const { all, except } = untracked(this.state);
    if (all !== open || except.size) this.state.set({ all: open, except: new Set() });
  }
}
