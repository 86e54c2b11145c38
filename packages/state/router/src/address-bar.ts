import { Location } from '@angular/common';
import {
  DestroyRef,
  effect,
  ErrorHandler,
  inject,
  Injectable,
  PendingTasks,
  untracked,
} from '@angular/core';
import {
  NavigationCancel,
  NavigationEnd,
  NavigationError,
  NavigationSkipped,
  NavigationStart,
  Router,
  type Event,
  type Params,
  type UrlTree,
} from '@angular/router';
import { mistake, sameJson } from '@adk/state/internal';
import type { Link } from './link';
import { OpenRoutes, type Home } from './open-routes';

/** A list on the page. */
export interface SyncedList extends Home {
  readonly link: Link;
  /** Follows a navigation to another path. */
  onPathChange(query: Params): void;
  /** Runs `change`, and keeps what it does out of storage. */
  withoutSaving(change: () => void): void;
}

/** The one reader and writer of the URL, so that all lists share their navigations. */
@Injectable({ providedIn: 'root' })
export class AddressBar {
  readonly #router = inject(Router);
  readonly #routes = new OpenRoutes();
  readonly #location = inject(Location);
  readonly #tasks = inject(PendingTasks);
  readonly #errors = inject(ErrorHandler);
  /** Each list, with the last URL that it saw; `null` before the first navigation. */
  readonly #lists = new Map<SyncedList, UrlTree | null>();
  readonly #reported = new WeakSet<Link>();
  #scheduled = false;
  /** Back or Forward has been pressed, and the router has not started to navigate yet. */
  #popStatePending = false;
  /** The last URL asked for, until it is reached. One that a guard refused is not tried again. */
  #requestedUrl: string | null = null;
  /** The list whose search made the current history entry. */
  #typingLink: Link | null = null;

  constructor() {
    const subscriptions = [
      this.#router.events.subscribe((event) => untracked(() => this.#onRouterEvent(event))),
      this.#location.subscribe(() => this.#onPopState()),
    ];
    inject(DestroyRef).onDestroy(() => subscriptions.forEach((each) => each.unsubscribe()));
    effect(() => {
      if (!this.#router.currentNavigation()) this.update();
    });
  }

  /** The query parameters. Before the first navigation they come from the browser, not the router. */
  query(): Params {
    return (this.#current() ?? this.#router.parseUrl(this.#location.path())).queryParams;
  }

  /** Keeps `list` and the URL in step, until the function returned is called. */
  register(list: SyncedList): () => void {
    this.#lists.set(list, this.#current());
    return () => this.#lists.delete(list);
  }

  /** Brings the URL up to date, once the code now running and any navigation are over. */
  update(): void {
    if (this.#scheduled || !this.#lists.size) return;
    this.#scheduled = true;
    const release = this.#tasks.add();
    queueMicrotask(() => {
      this.#scheduled = false;
      try {
        this.#write();
      } finally {
        release();
      }
    });
  }

  #write(): void {
    const router = this.#router;
    const last = router.lastSuccessfulNavigation();
    const deepLinkPending = !last && this.#location.path(true).length > 1;
    if (this.#popStatePending || deepLinkPending || router.currentNavigation()) return;

    const links = this.#activeLists().map(({ link }) => link);
    this.#reportClash(links);
    const tree = router.parseUrl(router.url);
    const query = tree.queryParams;
    // A link to the page is a link to every list on it, also to those that have not changed.
    const newLink = links.some((link) => link.makesNewLink(query));
    tree.queryParams = links.reduce((params, link) => link.toQuery(params, newLink), query);
    const url = router.serializeUrl(tree);
    if (tree.queryParams === query || url === router.url) {
      this.#requestedUrl = null;
      return links.forEach((link) => link.markWritten());
    }
    if (url === this.#requestedUrl) return;

    const changed = links.filter((link) => link.cause() !== 'correction');
    const typingLink = changed.length === 1 && changed[0].cause() === 'typing' ? changed[0] : null;
    const replaceUrl = !changed.length || (!!typingLink && typingLink === this.#typingLink);
    if (changed.length) this.#typingLink = typingLink;
    for (const link of links) link.markWritten(true);
    this.#requestedUrl = url;
    router
      .navigateByUrl(tree, {
        replaceUrl,
        info: this,
        scroll: 'manual',
        state: replaceUrl ? last?.extras.state : undefined,
        skipLocationChange: last?.extras.skipLocationChange,
      })
      .catch((error: unknown) => this.#errors.handleError(error));
  }

  /** Not checked in `register`, since a list may be made just before the one it replaces is gone. */
  #reportClash(links: Link[]): void {
    const link = links.find((a) => links.some((b) => a !== b && a.overlaps(b)));
    if (!link || this.#reported.has(link)) return;
    this.#reported.add(link);
    const subject = 'AdkUrlSync: the prefix of two lists';
    this.#errors.handleError(mistake(subject, link.options.prefix, 'Give each its adkUrlPrefix.'));
  }

  #onRouterEvent(event: Event): void {
    if (event instanceof NavigationStart) {
      if (this.#router.currentNavigation()?.extras.info !== this) this.#requestedUrl = null;
    } else if (event instanceof NavigationEnd) {
      this.#onNavigationEnd(event.urlAfterRedirects === this.#requestedUrl);
    } else if (
      event instanceof NavigationCancel ||
      event instanceof NavigationError ||
      event instanceof NavigationSkipped
    ) {
      // A link to the current URL is skipped without a start, but cancels what was under way.
      const skipped = event instanceof NavigationSkipped;
      if (skipped && this.#router.currentNavigation()?.extras.info !== this)
        this.#requestedUrl = null;
      for (const { link } of this.#lists.keys()) link.endNavigation(false);
    }
  }

  #onNavigationEnd(own: boolean): void {
    const now = this.#router.parseUrl(this.#router.url);
    if (own) this.#requestedUrl = null;
    else this.#typingLink = null;
    for (const list of this.#activeLists()) {
      const { link } = list;
      const before = this.#lists.get(list);
      this.#lists.set(list, now);
      link.endNavigation(own);
      if (own) continue;
      const query = now.queryParams;
      // A complete link may be someone else's. Any other that opens is saved, so a reload shows the same.
      const open = (change: () => void): void =>
        link.isComplete(query) || link.refuses(query) ? list.withoutSaving(change) : change();
      if (!before) {
        // The first navigation only matters if a redirect changed what was restored at the start.
        const asked = this.#router.lastSuccessfulNavigation()?.initialUrl.queryParams ?? {};
        if (!sameParameters(link, asked, query) || link.cause() === 'correction') {
          open(() => link.restore(query));
        }
      } else if (pathOf(before) !== pathOf(now)) list.onPathChange(query);
      else if (!sameParameters(link, before.queryParams, query)) open(() => link.follow(query));
    }
  }

  #onPopState(): void {
    this.#popStatePending = true;
    // Back and Forward discard changes that are not in the URL yet.
    for (const { link } of this.#lists.keys()) link.markWritten();
    // The router waits for a timer before it navigates. This one is set after that.
    queueMicrotask(() =>
      setTimeout(() => {
        this.#popStatePending = false;
        this.update();
      }),
    );
  }

  #current(): UrlTree | null {
    return this.#router.lastSuccessfulNavigation() && this.#router.parseUrl(this.#router.url);
  }

  #activeLists(): SyncedList[] {
    return this.#routes.filter([...this.#lists.keys()]);
  }
}

function sameParameters(link: Link, a: Params, b: Params): boolean {
  return sameJson(link.parameters(a), link.parameters(b));
}

function pathOf(tree: UrlTree): string {
  return tree.toString().split(/[?#]/)[0];
}
