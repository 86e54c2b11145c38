import { Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { QueryObserver, type Query, type QueryClient } from '@tanstack/query-core';
import { injectAdkResourceChanges } from '@adk/state/collection';
import { resourcePath } from '@adk/state/internal';
import { outdate } from './outdated';
import { PLAIN } from './read';

/** A mounted list that has read a resource. */
export interface Member {
  /** The name that its answers are stored under. */
  readonly resource: string;
  /** Its source's key. */
  readonly source: string;
  refresh(patient?: boolean): void;
}

/** Knows an app's clients and mounted lists, so that a change to a resource reaches them all. */
@Injectable({ providedIn: 'root' })
export class Registry {
  /** Each with what ends its watch on the client. */
  readonly #members = new Map<Member, (() => void) | undefined>();

  /** Held weakly, since an app may make a client for each element. */
  #clients: WeakRef<QueryClient>[] = [];

  constructor() {
    injectAdkResourceChanges()
      .pipe(takeUntilDestroyed())
      .subscribe((source) => this.#onChange(resourcePath(source)));
  }

  addClient(client: QueryClient): void {
    this.#clients = [...new Set([...this.#liveClients(), client])].map((each) => new WeakRef(each));
  }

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

  /** Rules out every answer that was asked of `resource` until now, and refreshes its lists. */
  invalidate(resource: string): void {
    this.#entries(resource).forEach(outdate);
    for (const member of [...this.#members.keys()]) {
      if (member.resource === resource) member.refresh();
    }
  }

  clear(): void {
    for (const member of this.#members.keys()) this.leave(member);
    for (const client of this.#liveClients()) client.removeQueries({ queryKey: ['adk'] });
  }

  /** Rules out the answers that a change to the sources on `path` concerns, under whatever name. */
  #onChange(path: string): void {
    const members = [...this.#members.keys()];
    const entries = this.#entries().map((entry) => {
      const [, resource, asked] = entry.queryKey as [string, string, { source: string }?];
      return { entry, resource, source: asked?.source };
    });
    const onPath = ({ source }: { source?: string }): boolean =>
      !!source && resourcePath(source) === path;
    const names = new Set([
      path,
      ...[...members, ...entries].filter(onPath).map(({ resource }) => resource),
    ]);
    for (const { entry, resource } of entries) if (names.has(resource)) outdate(entry);
    // A list on that path hears of the change itself.
    for (const member of members)
      if (names.has(member.resource) && !onPath(member)) member.refresh(true);
  }

  #entries(resource?: string): Query[] {
    const queryKey = resource === undefined ? ['adk'] : ['adk', resource];
    return this.#liveClients().flatMap((client) => client.getQueryCache().findAll({ queryKey }));
  }

  #liveClients(): QueryClient[] {
    return this.#clients.flatMap((ref) => ref.deref() ?? []);
  }
}
