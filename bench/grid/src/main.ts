import { createComponent, type ComponentRef, type Type } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { idle, painted } from '../../frames';
import type { Action, GridName, Outcome } from '../protocol';
import { KEYS, makeRows, ROW_COUNT, TEXTS, type Grid, type Row } from './rows';
import { timeUntil, withBlock } from './timing';

type Run = () => Promise<Outcome>;

const GRIDS: Record<GridName, () => Promise<{ default: Type<Grid> }>> = {
  adk: () => import('./adk'),
  ag: () => import('./ag'),
  tanstack: () => import('./tanstack'),
};
const SCROLL_FRAMES = 100;
const SEARCH = 'abc';
const ROW = '[data-index], [row-index]';

function cellAt(index: number, key: string): Element | null {
  return document.querySelector(
    `[data-index="${index}"] [data-column=${key}], [row-index="${index}"] [col-id=${key}]`,
  );
}

function checksum(): string {
  const lines = Array.from({ length: 10 }, (_, index) => [
    cellAt(index, 'name')?.closest<HTMLElement>(ROW)?.offsetHeight,
    ...KEYS.map((key) => cellAt(index, key)?.textContent.trim()),
  ]);
  return lines.join('\n');
}

/** Runs `action`, and waits for the first painted frame that has `first` on top, of `count` rows. */
function until(first: Row, action: () => unknown, count?: number): Promise<Outcome> {
  const isShown = (): boolean =>
    cellAt(0, 'name')?.textContent.trim() === first.name &&
    (count === undefined || !!document.querySelector(`[aria-rowcount="${count + 1}"]`));
  return timeUntil(isShown, action, `${first.name} never came first.`);
}

/** Drags the scrollbar to the bottom, a step each frame, and returns how many frames were blank. */
async function scrollDown(view: Element, { left, top, height }: DOMRect): Promise<number> {
  const bottom = view.scrollHeight;
  const hasRow = (): boolean =>
    !!document
      .elementFromPoint(left + 50, top + height / 2)
      ?.closest(ROW)
      ?.textContent.trim();
  let blank = 0;
  for (let frame = 1; frame <= SCROLL_FRAMES; frame++) {
    view.scrollTop = (bottom * frame) / SCROLL_FRAMES;
    if (!(await painted(hasRow))) blank++;
  }
  while (!(await painted(() => !!cellAt(ROW_COUNT - 1, 'name'))))
    view.scrollTop = view.scrollHeight;
  return blank;
}

async function start(type: Type<Grid>): Promise<void> {
  const app = await createApplication();
  let screen: ComponentRef<Grid> | undefined;
  let rows: Row[] = [];
  const cheapest = (among: Row[]): Row => among.reduce((a, b) => (b.price < a.price ? b : a));
  const firstByName = (): Row => rows.reduce((a, b) => (b.name < a.name ? b : a));
  const lastByName = (): Row => rows.reduce((a, b) => (b.name > a.name ? b : a));

  const matching = (text: string): Row[] =>
    rows.filter((row) => TEXTS.some((key) => row[key].includes(text)));

  function open(count: number): Run {
    screen?.destroy();
    document.body.replaceChildren();
    rows = makeRows(count);
    const given = [...rows];
    // Otherwise the last round's grid is collected on the clock.
    window.gc!();
    return () =>
      until(rows[0], () => {
        const hostElement = document.body.appendChild(document.createElement('app-grid'));
        screen = createComponent(type, { environmentInjector: app.injector, hostElement });
        app.attachView(screen.hostView);
        screen.instance.load(given);
      });
  }

  function typeText(text: string): Run {
    const found = matching(text);
    return () =>
      withBlock(() => until(found[0], () => screen!.instance.search(text), found.length));
  }

  function clickHeader(key: string, first: Row): Run {
    const button = document.querySelector<HTMLElement>(`th[data-column=${key}] button`)!;
    return () => withBlock(() => until(first, () => button.click()));
  }

  function dragToEnd({ name }: Row): Run {
    const view = document.querySelector('.view')!;
    const isShown = (): boolean => cellAt(rows.length - 1, 'name')?.textContent.trim() === name;
    const drag = (): number => (view.scrollTop = view.scrollHeight);
    return () => withBlock(() => timeUntil(isShown, drag, `${name} never came last.`));
  }

  /** Each prepares a step, and returns what to measure. */
  const steps: Record<Action, () => Run> = {
    earlySearch() {
      const load = open(ROW_COUNT);
      const [first] = matching(SEARCH);
      return () => load().then(() => until(first, () => screen!.instance.search(SEARCH)));
    },
    open: () => open(ROW_COUNT),
    sort() {
      const first = cheapest(rows);
      return () => until(first, () => screen!.instance.sort());
    },
    edit() {
      const row = (rows[50_000] = { ...rows[50_000], price: 0 });
      return () => until(row, () => screen!.instance.update([row]));
    },
    scroll() {
      const view = [...document.querySelectorAll('div')].find(
        (each) => each.scrollHeight > 1e6 && each.clientHeight < 1000 && each.querySelector(ROW),
      )!;
      const [first, box] = [cheapest(rows), view.getBoundingClientRect()];
      return async () => {
        const blank = await scrollDown(view, box);
        return { ...(await until(first, () => (view.scrollTop = 0))), blank };
      };
    },
    live() {
      // One second's 1,000 changes, as 50 messages. The last has the new cheapest row.
      const changes = Array.from({ length: 1000 }, (_, n) => {
        const index = (n * 7477 + 5) % ROW_COUNT;
        const price = n === 999 ? -1 : ((n * 104_729) % ROW_COUNT) + 0.5;
        return (rows[index] = { ...rows[index], price });
      });
      const send = async (_: unknown, n: number): Promise<void> => {
        await new Promise((resolve) => setTimeout(resolve, n * 20));
        screen!.instance.update(changes.slice(n * 20, n * 20 + 20));
      };
      return () => until(changes[999], () => Promise.all(Array.from({ length: 50 }, send)));
    },
    search() {
      const first = cheapest(matching(SEARCH));
      return () => until(first, () => screen!.instance.search(SEARCH));
    },
    openMillion: () => open(1_000_000),
    firstKey: () => typeText('j'),
    secondKey: () => typeText('jk'),
    clear: () => typeText(''),
    sortNumbers: () => clickHeader('price', cheapest(rows)),
    sortText: () => clickHeader('name', firstByName()),
    jump: () => dragToEnd(lastByName()),
    restedJump() {
      const [reverse, drag] = [clickHeader('name', lastByName()), dragToEnd(firstByName())];
      const rest = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 3000));
      return () => reverse().then(rest).then(drag);
    },
  };

  let run: Run;
  window.gridBench = {
    async prepare(step) {
      run = steps[step as Action]();
      await idle();
    },
    run: () => run(),
    checksum,
  };
}

void GRIDS[location.hash.slice(1) as GridName]().then((module) => start(module.default));
