import { randomId } from './format';

/** What tabs tell each other. */
export type Message =
  | { readonly type: 'changed' | 'flush' }
  | { readonly type: 'discard' | 'ping' | 'pong'; readonly id: string };

/** Without Web Locks, a tab that does not answer within this many milliseconds counts as closed. */
const PING_INTERVAL = 3000;

/** Talks to the app's other tabs, and finds out when one of them has closed or crashed. */
export class Tabs {
  readonly #channel?: BroadcastChannel;
  /** Pages without HTTPS have none. */
  readonly #locks?: LockManager;
  readonly #watched = new Set<string>();
  readonly #answered = new Set<string>();
  #locked?: Promise<void>;
  #untold = 0;

  readonly id = randomId();
  /** The tabs that are known to be closed. A write that its tab has given up has the owner `''`. */
  readonly closed = new Set(['']);

  constructor(
    window: typeof globalThis,
    private readonly name: string,
    readonly lifetime: AbortSignal,
    private readonly onMessage: (message: Message) => void,
  ) {
    this.#locks = window.navigator.locks;
    this.#channel = window.BroadcastChannel && new window.BroadcastChannel(name);
    this.#channel?.addEventListener('message', ({ data }: MessageEvent<Message>) => {
      if (data.type === 'pong') this.#answered.add(data.id);
      else if (data.type !== 'ping') onMessage(data);
      else if (data.id === this.id) this.post({ type: 'pong', id: this.id });
    });
    lifetime.addEventListener('abort', () => this.#channel?.close());
  }

  post(message: Message): void {
    if (!this.lifetime.aborted) this.#channel?.postMessage(message);
  }

  /** Has the other tabs read the store again, once `batch` changes have come together. */
  changed(batch = 1): void {
    if (++this.#untold < batch) return;
    this.#untold = 0;
    this.post({ type: 'changed' });
  }

  /** Tells them of the changes that `changed` has kept back. */
  catchUp(): void {
    if (this.#untold) this.changed();
  }

  /** Shows the other tabs that this one is open. The browser frees the lock, even after a crash. */
  announce(): Promise<void> {
    return (this.#locked ??= new Promise((granted) => {
      const hold = (): Promise<unknown> => {
        granted();
        return new Promise((free) => {
          if (this.lifetime.aborted) free(undefined);
          else this.lifetime.addEventListener('abort', free);
        });
      };
      if (this.#locks) this.#locks.request(this.#lockOf(this.id), hold).catch(() => granted());
      else granted();
    }));
  }

  /** Adds the tab to `closed` once it is, and then reports a change. */
  watch(tab: string): void {
    if (this.#watched.has(tab) || this.closed.has(tab)) return;
    this.#watched.add(tab);
    const onClosed = (): void => {
      this.closed.add(tab);
      this.onMessage({ type: 'changed' });
    };
    const ping = (): void => this.#ping(tab, onClosed);
    if (!this.#locks) return ping();
    this.#locks.request(this.#lockOf(tab), { signal: this.lifetime }, onClosed).catch(ping);
  }

  #ping(tab: string, onClosed: () => void): void {
    if (this.lifetime.aborted) return;
    this.post({ type: 'ping', id: tab });
    setTimeout(
      () => (this.#answered.delete(tab) ? this.#ping(tab, onClosed) : onClosed()),
      PING_INTERVAL,
    );
  }

  #lockOf(tab: string): string {
    return `${this.name} ${tab}`;
  }
}
