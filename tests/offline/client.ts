import { Observable, type Subscriber } from 'rxjs';
import type { AdkError } from '@adk/state';
import { provideAdkHook, type AdkCollection, type AdkQueuedWrite } from '@adk/state/collection';
import { AdkList } from '@adk/state/list';
import { AdkLive, provideAdkLive, type AdkLiveEvent } from '@adk/state/live';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkOutbox } from '@adk/state/offline';
import { AdkUndo } from '@adk/state/undo';
import { Browser, type Tab } from './browser';
import { lost, sourceOver, type Call, type Item, type Server } from './server';

/** A request on its way. The server may handle it long before its reply arrives. */
interface Request {
  readonly call: Call;
  handled?: { answer: unknown };
  reply(answer: unknown): void;
}

/** One person, with a network that does nothing until a schedule says so. */
export class Client {
  readonly browser = new Browser();
  tab!: Tab;
  collection!: AdkCollection<Item>;
  requests: Request[] = [];
  /** Every write that has left this client, to be delivered again later. */
  readonly sent: Call[] = [];
  /** The messages that are on their way here, and those that have been on it. */
  inbox: AdkLiveEvent<Item>[] = [];
  readonly heard: AdkLiveEvent<Item>[] = [];
  /** Each write that the user has made, also through undo, redo or a retry. */
  readonly made: AdkQueuedWrite<Item>[] = [];
  /** The writes that the server has refused to its face. */
  readonly refused: Call[] = [];
  #stream?: Subscriber<AdkLiveEvent<Item>>;

  constructor(
    private readonly server: Server,
    private readonly versions: boolean,
  ) {}

  get list() {
    return this.collection.piece(AdkList);
  }

  get writes() {
    return this.collection.piece(AdkMutations);
  }

  get online() {
    return this.browser.navigator.onLine;
  }

  /** Opens the page, after ending the last one without warning. */
  async load() {
    const last = this.tab;
    this.tab = undefined!;
    last?.close();
    // What had left may still reach the server, through `sent`.
    this.requests = [];
    const tab = (this.tab = await this.browser.openTab());
    const send = (call: Call) =>
      new Promise((reply) => {
        if (this.tab !== tab) return;
        if (!this.online) return reply(lost());
        this.requests.push({ call, reply });
        if (!call.kind.startsWith('get')) this.sent.push(call);
      });
    const onWrite = (write: AdkQueuedWrite<object>) =>
      void (write.restored || this.made.push(write as AdkQueuedWrite<Item>));
    this.collection = tab.open(sourceOver(send, { versions: this.versions }), {
      pieces: [AdkList, AdkLoader, AdkMutations, AdkUndo, AdkLive, AdkOutbox],
      providers: [
        provideAdkLive<Item>(() => this.#connect(), { version: 'version' }),
        provideAdkHook('onWrite', () => onWrite),
      ],
    }).collection;
  }

  async setOnline(online: boolean) {
    if (!online) {
      for (const request of [...this.requests]) this.answer(request, lost());
      this.dropMessages();
    }
    await this.browser.setOnline(online);
  }

  handle(request: Request) {
    return (request.handled ??= { answer: this.server.answer(request.call) }).answer;
  }

  /** Delivers the server's answer, or `error` in its place. */
  answer(request: Request, error?: AdkError) {
    this.requests = this.requests.filter((other) => other !== request);
    const answer = error ?? this.handle(request);
    if (!error && answer instanceof Error) this.refused.push(request.call);
    request.reply(answer);
  }

  post(event: AdkLiveEvent<Item>) {
    if (this.#stream) this.inbox.push(event);
    this.heard.push(event);
  }

  deliver(event: AdkLiveEvent<Item>) {
    this.inbox = this.inbox.filter((other) => other !== event);
    this.#stream?.next(structuredClone(event));
  }

  /** A stream loses messages by breaking. */
  dropMessages() {
    this.#stream?.error(lost());
  }

  #connect() {
    return new Observable<AdkLiveEvent<Item>>((stream) => {
      stream.next({ type: 'connecting' });
      if (!this.online) return stream.error(lost());
      this.#stream = stream;
      stream.next({ type: 'open' });
      return () => {
        this.#stream = undefined;
        this.inbox = [];
      };
    });
  }
}
