import { HttpResponse, type HttpBackend, type HttpRequest } from '@angular/common/http';
import { defer, Subject, type Observable } from 'rxjs';
import type { AdkLiveEvent } from '@adk/state/live';

export interface Row {
  id: number;
  name: string;
  team: string;
  parent: number | null;
  total: number;
  version?: number;
}

/** A json-server in memory. It keeps no history, so that whatever grows is the library's. */
export class Server implements HttpBackend {
  readonly #rows = new Map<number, Row>();
  #lastId = 0;
  #clock = 0;

  readonly changes = new Subject<AdkLiveEvent<Row>>();
  /** How many requests have come, by method. */
  readonly counts: Record<string, number> = {};

  constructor(
    size: number,
    private readonly versions: boolean,
  ) {
    while (this.#rows.size < size) this.#create();
  }

  /** The row that was created last. */
  get newest(): Row {
    return this.#rows.get(this.#lastId)!;
  }

  /** Edits, creates and removes rows as other users would, in the ratio 3:1:1. The size stays. */
  churn(count: number): void {
    for (let done = 0; done < count; done += 5) {
      const oldest = this.#rows.keys().next().value!;
      this.#rows.delete(oldest);
      const version = this.versions ? ++this.#clock : undefined;
      this.changes.next({ type: 'remove', id: oldest, version });
      this.changes.next({ type: 'put', row: this.#create() });
      for (let edit = 0; edit < 3; edit++) {
        const id = oldest + 1 + ((this.#clock * 7919) % this.#rows.size);
        this.changes.next({ type: 'put', row: this.#store(id) });
      }
    }
  }

  handle(request: HttpRequest<unknown>): Observable<HttpResponse<unknown>> {
    this.counts[request.method] = (this.counts[request.method] ?? 0) + 1;
    return defer(async () => this.#reply(request));
  }

  #reply({ method, body, headers, urlWithParams }: HttpRequest<unknown>): HttpResponse<unknown> {
    const [path, search] = urlWithParams.split('?');
    const id = Number(path.split('/')[2]);
    if (method === 'POST') return new HttpResponse({ body: this.#create() });
    if (method === 'PATCH') return new HttpResponse({ body: this.#store(id, body as object) });
    if (method === 'DELETE') this.#rows.delete(id);
    if (id) return new HttpResponse({ body: this.#rows.get(id) });
    const params = new URLSearchParams(search);
    const [page, limit] = [Number(params.get('_page') ?? 1), Number(params.get('_limit') ?? 1e9)];
    return new HttpResponse({
      body: [...this.#rows.values()].slice((page - 1) * limit, page * limit),
      headers: headers.set('X-Total-Count', `${this.#rows.size}`),
    });
  }

  #create(): Row {
    return this.#store(++this.#lastId);
  }

  /** Names are never repeated, and teams come and go, so that a cache by value would grow. */
  #store(id: number, changes: object = {}): Row {
    const time = ++this.#clock;
    const row = {
      id,
      name: `row ${time}`,
      team: `team ${Math.floor(id / 50)}`,
      parent: id % 5 ? id - (id % 5) : null,
      total: time % 1000,
      ...(this.versions && { version: time }),
      ...changes,
    };
    this.#rows.set(id, row);
    return row;
  }
}
