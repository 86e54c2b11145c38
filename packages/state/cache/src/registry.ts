import { Injectable } from '@angular/core';
import { QueryObserver, type QueryClient } from '@tanstack/query-core';
import { outdate } from './outdated';
import { PLAIN } from './read';

/** A mounted list that has read a resource. */
export interface Member {
  readonly resource: string;
  refresh(): void;
}

/** Knows an app's clients and mounted lists, so that a change to a resource reaches them all. */
@Injectable({ providedIn: 'root' })
export class Registry {
  /** Each with what ends its watch on the client. */
  readonly #members = new Map<Member, (() => void) | undefined>();

  readonly clients = new Set<QueryClient>();

  /** Adds a list. With `client`, it also follows that client's `invalidateQueries`. */
  join(member: Member, client: QueryClient | null): void {
    const { resource } = member;
    // TanStack refetches only active queries, so an empty one stands for the resource's lists.
    const observer =
      client &&
      new QueryObserver(client, {
        ...PLAIN,
        queryKey: ['adk', resource],
        queryFn: () => {
          this.invalidate(resource);
          return null;
        },
        enabled: true,
        initialData: null,
        gcTime: 0,
      });
    this.#members.set(
      member,
      observer?.subscribe(() => undefined),
    );
  }

  leave(member: Member): void {
    this.#members.get(member)?.();
    this.#members.delete(member);
  }

  /** Whether `member` has joined, and neither left nor been cleared since. */
  has(member: Member): boolean {
    return this.#members.has(member);
  }

  /** Rules out every answer that was asked of `resource` until now. */
  outdate(resource: string): void {
    for (const client of this.clients) {
      const entries = client.getQueryCache().findAll({ queryKey: ['adk', resource] });
      entries.forEach(outdate);
    }
  }

  refresh(resource: string, except?: Member): void {
    for (const member of [...this.#members.keys()]) {
      if (member.resource === resource && member !== except) member.refresh();
    }
  }

  invalidate(resource: string): void {
    this.outdate(resource);
    this.refresh(resource);
  }

  clear(): void {
    for (const member of this.#members.keys()) this.leave(member);
    for (const client of this.clients) client.removeQueries({ queryKey: ['adk'] });
  }
}
