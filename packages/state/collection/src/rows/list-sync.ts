import { DestroyRef, inject, untracked } from '@angular/core';
import { Subject } from 'rxjs';
import type { AdkSource, AdkSourceExtras, ID } from '@adk/state';
import { attempt, findId, idFieldOf, isTempId, looksLike, resourcePath } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import type { AdkChange } from '../collection';
import { injectAdkConnector, type AdkConnector } from '../connector';
import type { AdkLoad, AdkLoadEvent } from '../hooks';
import { toRowChange } from './row-change';
import { Overlay } from './overlay';
import { Refresher } from './refresher';
import {
  RESOURCES,
  type AdkWriteEvent,
  type Confirmed,
  type Listener,
  type Origin,
  type PendingRow,
  type ResourceEvent,
} from './resources';
import { belongs, changedFields, mayMove } from './staleness';

/** The page that was on a screen at one time. */
export interface Snapshot {
  /** The same for two screens that show the same page. */
  readonly page: string;
  /** The ids on it, as text. They are copied on first need, or before others arrive. */
  ids(): ReadonlySet<string>;
}

let privateResources = 0;

/** Keeps one element's list in step with its resource: loads, writes from any screen, and `apply`. */
export class ListSync<T extends object> implements Listener {
  readonly #connector = injectAdkConnector();
  readonly #resources = inject(RESOURCES);
  /** Stands for the key of a source that has none, which shares nothing. */
  readonly #privateName = `\0${privateResources++}`;
  /** The last load that was started. */
  #asked?: AdkLoad;
  #loading = false;
  /** Whether the last load has brought rows. */
  #answered = false;
  /** Loaded rows that are taken for drafts whose creates have not been answered yet. */
  #copiesOfDrafts: ID[] = [];
  #snapshot?: Snapshot;
  #suffix?: string;
  #current?: { resource: string; source?: AdkSource<unknown>; overlay: Overlay<T> };

  readonly list = injectList<T>();
  /** Reads a row's id, also on an element without a list. */
  readonly identity: { idOf?(row: T): ID } = identityOf(this.list);
  readonly refresher = new Refresher(this.#connector);
  readonly events = new Subject<AdkWriteEvent<T>>();

  constructor() {
    this.#connector.connect({
      list: this.list as AdkList<object> | undefined,
      onLoad: (event) => this.#onLoad(event),
    });
    this.#resources.listeners.add(this);
    inject(DestroyRef).onDestroy(() => this.#resources.close(this));
  }

  /** The source of the rows on screen, which lags behind the element's until a load has landed. */
  source(): AdkSource<unknown> | undefined {
    const shown = this.#shown() ?? this.#rowsBeforeFirstLoad();
    // A key may throw until what it depends on is known. A load or a write reports that.
    const current = attempt(() => this.#connector.source());
    return shown && this.#nameOf(shown.source) !== this.#nameOf(current) ? shown.source : current;
  }

  /** The name under which the queue and other screens know `source`. */
  resource(source = this.source()): string {
    return this.#nameOf(source);
  }

  /** The row as the server has it, if this screen shows it as part of `resource`. */
  confirmed(resource: string, id: ID): T | undefined {
    if (resource !== this.resource()) return undefined;
    return this.#overlay()?.confirmed(id) ?? (this.#connector.hooks('confirmedRow')[0]?.(id) as T);
  }

  /** Which page is on screen, and with which ids. It stays the same until a load has landed. */
  snapshot(): Snapshot {
    if (this.#snapshot) return this.#snapshot;
    const { firstPage, limit } = this.#connector.hooks('loader')[0]?.pages() ?? {};
    const shown = this.#shown();
    const resource = this.#nameOf(shown?.source);
    let ids: Set<string> | undefined;
    return (this.#snapshot = {
      page: JSON.stringify([resource, shown?.query, firstPage, limit]),
      ids: () => (ids ??= new Set(this.list?.ids().map(String))),
    });
  }

  /** Whether this screen is open and loads rows, so that it can look for one. */
  get canLoad(): boolean {
    return !!this.#asked && this.#resources.listeners.has(this);
  }

  /** This screen, and every other open one that shows one of `pages`. */
  withOthersOn(pages: readonly Snapshot[]): ListSync<T>[] {
    const open = [...this.#resources.listeners] as ListSync<T>[];
    const others = open.filter((other) => pages.some(({ page }) => page === other.snapshot().page));
    return [...new Set([this, ...others])];
  }

  /** Tells all screens of a change to the element's resource that no queued write made. */
  publish(id: ID, change: AdkChange<T>): void {
    const resource = this.resource(this.#connector.source());
    const confirmed = { ...change, origin: { screen: this } };
    this.#resources.applied.next([resource, id, change]);
    this.#resources.publish<T>(resource, { type: 'confirmed', id, change: confirmed }, this);
    this.#resources.publish(resource, { type: 'settled', state: 'applied' }, this);
  }

  /** Has every list on the resource read again, since the server has changed unseen. */
  outdate(resource: string): void {
    this.#resources.publish(resource, { type: 'uncertain' });
    this.#resources.publish(resource, { type: 'settled', state: 'applied' });
  }

  hear(resource: string, news: ResourceEvent<object>, own: boolean): void {
    const event = news as ResourceEvent<T>;
    // Before the start, the source may depend on an input that is not set yet.
    if (!own && !this.#asked && !this.#connector.started()) return;
    const shows = resource === this.resource();
    if (event.type === 'write') {
      if (own || shows) this.events.next(event.event);
      return;
    }
    if (this.#connector.hooks('onChange').length) {
      const change = toRowChange(event, resource, this.resource());
      if (change) this.#connector.emit('onChange', change);
    }
    const asked = this.#asked && this.resource(this.#asked.source);
    // The same path with another query string is another selection of rows from one table.
    const related = asked !== undefined && resourcePath(asked) === resourcePath(resource);
    const overlay = shows ? this.#overlay() : undefined;

    if (event.type === 'pending') overlay?.update(event.ids);
    else if (event.type === 'discarded') overlay?.discard(event.id);
    else if (event.type === 'settled') {
      if (event.state === 'idle') overlay?.forgetOrder();
      if (related) this.refresher.afterWrite(event.state);
    } else if (event.type === 'uncertain') this.refresher.stale ||= related;
    else {
      const { id, change } = event;
      const before = change.streamed && overlay?.confirmed(id);
      if (before && change.knownTo?.(before)) return;
      // A write that succeeds shows that the server is back, so a failed load is tried again.
      const exact = shows && asked === resource && (this.#answered || this.#loading);
      const outdates = related && (!exact || this.#outdates(id, change));
      const adds = shows && !before && change.type === 'put';
      const held = change.streamed && (outdates || adds) && this.#holds(id, change, adds);
      this.refresher.stale ||= outdates && !held;
      if (!held || !adds) this.#confirm(overlay, event);
    }
  }

  /** Whether a piece keeps the rows from moving. A list that has none yet has nothing to keep. */
  #holds(id: ID, change: Confirmed<T>, adds: boolean): boolean {
    const [hold] = this.#asked && !this.#answered ? [] : this.#connector.hooks('holdChange');
    return !!hold?.(id, adds && 'row' in change ? change.row : undefined);
  }

  #confirm(overlay: Overlay<T> | undefined, event: ResourceEvent<T> & { type: 'confirmed' }): void {
    const { id, change, draftId } = event;
    if (overlay && change.type === 'put') this.#snapshot?.ids();
    if (draftId !== undefined) overlay?.rename(draftId, id, idFieldOf(this.list));
    if (change.type === 'put' && this.#copiesAmong([change.row]).length)
      this.refresher.stale = true;
    else overlay?.confirm(id, change);
  }

  /** Whether the rows must be read again to show `change` rightly. */
  #outdates(id: ID, change: Confirmed<T>): boolean {
    const load = this.#asked!;
    const local = this.#connector.hooks('view').length > 0;
    const before = this.#overlay()?.confirmed(id);
    if (change.type === 'update') {
      return mayMove(load, changedFields(before ?? change.before, change.changes), local);
    }
    if (change.type === 'put' && before) {
      return mayMove(
        load,
        changedFields(before, { ...undefinedFields(before), ...change.row }),
        local,
      );
    }
    // A local view holds every row, so it has no page to refill.
    const whole = local || (change.type === 'put' && !load.paged);
    // Under a steady stream, reading again for each row that came during a load would never end.
    const mayBeMissed = this.#loading && !(change.streamed && change.type === 'put');
    return !whole || mayBeMissed || (change.type !== 'remove' && !this.#accepts(change.origin));
  }

  #onLoad(event: AdkLoadEvent): void {
    if (event.phase === 'received') {
      this.#snapshot?.ids();
      this.#copiesOfDrafts = this.#copiesAmong(event.rows as T[], event.load);
    } else if (event.phase === 'shown') this.#rebase(event.appended);
    else {
      this.#loading = event.phase === 'started';
      if (event.phase === 'started') this.#onStarted(event.load);
      this.#current?.overlay.setLoading(this.#loading);
    }
  }

  #onStarted(load: AdkLoad): void {
    this.#asked = load;
    this.#answered = false;
    // No load has shown these rows, so no other piece can tell that they are another resource's.
    const early = !this.#shown() && this.#rowsBeforeFirstLoad();
    if (!early || early.resource === this.#nameOf(load.source)) return;
    this.#current = undefined;
    this.list?.set([]);
  }

  #rebase(appended: boolean): void {
    const pending = this.#pendingRows();
    this.#snapshot = undefined;
    this.#answered = true;
    for (const id of this.#copiesOfDrafts) {
      this.list?.remove(id);
      this.#connector.emit('onCount', -1);
    }
    // A copy may be an older row that looks the same, and appended rows keep no count of drafts.
    if (this.#copiesOfDrafts.length || (appended && pending?.size)) this.refresher.stale = true;
    this.#overlay()?.rebase(pending?.values() ?? [], appended);
  }

  /** A row can arrive before the reply to its create tells its id. It is known by its values. */
  #copiesAmong(rows: readonly T[], load?: AdkLoad): ID[] {
    const resource = this.resource(load?.source);
    const known = resource === this.resource() ? this.list : undefined;
    const copies: ID[] = [];
    for (const { id, draft } of this.#pendingRows(resource)?.values() ?? []) {
      if (!draft?.sent || !isTempId(id) || !this.#accepts(draft.origin, load)) continue;
      const isCopy = (row: T): boolean => {
        const other = findId(this.list, row);
        if (other === undefined || known?.get(other) || copies.includes(other)) return false;
        return looksLike(row, draft.row, id);
      };
      const copy = rows.findLast(isCopy);
      if (copy) copies.push(findId(this.list, copy)!);
    }
    return copies;
  }

  #accepts({ screen, query }: Origin, load = this.#shown() ?? this.#asked): boolean {
    // A row from `apply` has no query, and only the server knows whether it belongs on a page.
    const own = screen === this && (!!query || !this.#connector.hooks('loader').length);
    return own || (!!load && belongs(load, query));
  }

  #shown(): AdkLoad | undefined {
    return this.#connector.hooks('loader')[0]?.shown();
  }

  /** Where the rows are from that a write or `apply` has put in a list which is yet to be loaded. */
  #rowsBeforeFirstLoad(): { resource: string; source?: AdkSource<unknown> } | undefined {
    return this.#connector.hooks('loader').length && this.list?.count?.()
      ? this.#current
      : undefined;
  }

  #nameOf(source: AdkSource<unknown> | undefined): string {
    const key = source?.key?.();
    return key ? key + (this.#suffix ??= untracked(() => this.#formOfRows())) : this.#privateName;
  }

  #formOfRows(): string {
    const base = this.#connector.hooks('source').at(-1)?.() as AdkSourceExtras<T> | undefined;
    const wrappers = attempt(() => this.#connector.readWrappers());
    return this.#resources.suffixFor(base?.adkShape, idFieldOf(this.identity), wrappers);
  }

  #pendingRows(resource = this.resource()): ReadonlyMap<string, PendingRow<T>> | undefined {
    return this.#resources.pending.get(resource) as ReadonlyMap<string, PendingRow<T>>;
  }

  /** The overlay for the resource on screen. Rows of another resource get a new one. */
  #overlay(): Overlay<T> | undefined {
    const [source, { list }] = [this.source(), this];
    const resource = this.#nameOf(source);
    if (!list || this.#current?.resource === resource) return this.#current?.overlay;
    const overlay = new Overlay<T>(list, {
      pending: (id) => this.#resources.pending.get(resource)?.get(`${id}`) as PendingRow<T>,
      accepts: (origin) => this.#accepts(origin),
      onRow: (event) => this.#connector.emit('onRow', event),
      onCount: (change) => this.#connector.emit('onCount', change),
    });
    overlay.setLoading(this.#loading);
    this.#current = { resource, source, overlay };
    return overlay;
  }
}

function undefinedFields(row: object): object {
  return Object.fromEntries(Object.keys(row).map((field) => [field, undefined]));
}

const syncs = /* @__PURE__ */ new WeakMap<AdkConnector, unknown>();

/** The `ListSync` of the element being constructed. */
export function injectListSync<T extends object>(): ListSync<T> {
  const connector = injectAdkConnector();
  if (!syncs.has(connector)) syncs.set(connector, new ListSync());
  return syncs.get(connector) as ListSync<T>;
}

/**
 * The list beside the collection, if there is one. In a field, a compiler that targets older
 * JavaScript would keep the left side of `??` in a module variable, and with it the last screen.
 */
function injectList<T extends object>(): AdkList<T> | undefined {
  return inject<AdkList<T>>(AdkList, { self: true, optional: true }) ?? undefined;
}

/** Without a list, an empty one tells how `provideAdkList` has ids read. Needs an injection context. */
function identityOf<T extends object>(list: AdkList<T> | undefined): AdkList<T> {
  return list ?? new AdkList<T>();
}
