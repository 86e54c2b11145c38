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
  type ActivatedRoute,
  type Event,
  type Params,
  type UrlTree,
} from '@angular/router';
import { mistake, sameJson } from '@adk/state/internal';
import type { Link } from './link';

/** A list on the page. */
export interface Member {
  readonly link: Link;
  readonly route: ActivatedRoute | null;
  /** Follows a navigation to another path. */
  moved(query: Params): void;
}

/** The one reader and writer of the URL, so that all lists share their navigations. */
@Injectable({ providedIn: 'root' })
export class AddressBar {
  readonly #router = inject(Router);
  readonly #location = inject(Location);
  readonly #tasks = inject(PendingTasks);
  readonly #errors = inject(ErrorHandler);
  /** Each with the URL that it last knew; `null` before the first navigation. */
  readonly #members = new Map<Member, UrlTree | null>();
  readonly #reported = new WeakSet<Link>();
  #scheduled = false;
  /** Back or Forward has been pressed, and the router has yet to hear of it. */
  #popped = false;
  /** The last URL asked for, until it is reached. One that a guard refused is not tried again. */
  #attempt: string | null = null;
  /** The list whose search made the current history entry. */
  #typist: Link | null = null;

  constructor() {
    const subscriptions = [
      this.#router.events.subscribe((event) => untracked(() => this.#hear(event))),
      this.#location.subscribe(() => this.#pop()),
    ];
    inject(DestroyRef).onDestroy(() => subscriptions.forEach((each) => each.unsubscribe()));
    effect(() => {
      if (!this.#router.currentNavigation()) this.update();
    });
  }

  /** The query parameters, which only the browser knows before the first navigation. */
  query(): Params {
    return (this.#current() ?? this.#router.parseUrl(this.#location.path())).queryParams;
  }

  /** Keeps `member` and the URL in step, until the function returned is called. */
  join(member: Member): () => void {
    this.#members.set(member, this.#current());
    return () => this.#members.delete(member);
  }

  /** Brings the URL up to date, once the code now running and any navigation are over. */
  update(): void {
    if (this.#scheduled || !this.#members.size) return;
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
    const deepLinkWaits = !last && this.#location.path(true).length > 1;
    if (this.#popped || deepLinkWaits || router.currentNavigation()) return;

    const links = this.#present().map(({ link }) => link);
    this.#reportClash(links);
    const tree = router.parseUrl(router.url);
    const query = tree.queryParams;
    tree.queryParams = links.reduce((params, link) => link.written(params), query);
    const url = router.serializeUrl(tree);
    if (tree.queryParams === query || url === router.url) {
      this.#attempt = null;
      return links.forEach((link) => link.settle());
    }
    if (url === this.#attempt) return;

    const changed = links.filter((link) => link.cause() !== 'correction');
    const typist = changed.length === 1 && changed[0].cause() === 'typing' ? changed[0] : null;
    const replaceUrl = !changed.length || (!!typist && typist === this.#typist);
    if (changed.length) this.#typist = typist;
    for (const link of links) link.settle(true);
    this.#attempt = url;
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

  /** Not checked on joining, since a list may be made just before the one it replaces is gone. */
  #reportClash(links: Link[]): void {
    const link = links.find((a) => links.some((b) => a !== b && a.overlaps(b)));
    if (!link || this.#reported.has(link)) return;
    this.#reported.add(link);
    const subject = 'AdkUrlSync: the prefix of two lists';
    this.#errors.handleError(mistake(subject, link.options.prefix, 'Give each its adkUrlPrefix.'));
  }

  #hear(event: Event): void {
    if (event instanceof NavigationStart) {
      if (this.#router.currentNavigation()?.extras.info !== this) this.#attempt = null;
    } else if (event instanceof NavigationEnd) {
      this.#arrive(event.urlAfterRedirects === this.#attempt);
    } else if (
      event instanceof NavigationCancel ||
      event instanceof NavigationError ||
      event instanceof NavigationSkipped
    ) {
      // A link to the current URL is skipped without a start, but cancels what was under way.
      const skipped = event instanceof NavigationSkipped;
      if (skipped && this.#router.currentNavigation()?.extras.info !== this) this.#attempt = null;
      for (const { link } of this.#members.keys()) link.conclude(false);
    }
  }

  #arrive(own: boolean): void {
    const now = this.#router.parseUrl(this.#router.url);
    if (own) this.#attempt = null;
    else this.#typist = null;
    for (const member of this.#present()) {
      const { link } = member;
      const before = this.#members.get(member);
      this.#members.set(member, now);
      link.conclude(own);
      if (own) continue;
      if (!before) {
        // The first navigation only matters if a redirect changed what was restored at the start.
        const asked = this.#router.lastSuccessfulNavigation()?.initialUrl.queryParams ?? {};
        if (!agree(link, asked, now.queryParams) || link.cause() === 'correction') {
          link.restore(now.queryParams);
        }
      } else if (pathOf(before) !== pathOf(now)) member.moved(now.queryParams);
      else if (!agree(link, before.queryParams, now.queryParams)) link.follow(now.queryParams);
    }
  }

  #pop(): void {
    this.#popped = true;
    // Going back gives up what was not written yet.
    for (const { link } of this.#members.keys()) link.settle();
    // The router waits for a timer before it navigates. This one is set after that.
    queueMicrotask(() =>
      setTimeout(() => {
        this.#popped = false;
        this.update();
      }),
    );
  }

  #current(): UrlTree | null {
    return this.#router.lastSuccessfulNavigation() && this.#router.parseUrl(this.#router.url);
  }

  /** The members, without those on a route that a reuse strategy has put aside. */
  #present(): Member[] {
    const below = (route: ActivatedRoute): ActivatedRoute[] =>
      route.children.flatMap((child) => [child, ...below(child)]);
    const active = below(this.#router.routerState.root);
    return [...this.#members.keys()].filter(
      ({ route }) => !route?.parent || active.includes(route),
    );
  }
}

function agree(link: Link, a: Params, b: Params): boolean {
  return sameJson(link.parameters(a), link.parameters(b));
}

function pathOf(tree: UrlTree): string {
  return tree.toString().split(/[?#]/)[0];
}
