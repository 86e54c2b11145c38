import { createComponent, type ComponentRef, type Type } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import type { GridName, Outcome, Step } from '../protocol';
import { makeRows, ROW_COUNT, TEXTS, type Grid, type Row } from './rows';

const GRIDS: Record<GridName, () => Promise<{ default: Type<Grid> }>> = {
  adk: () => import('./adk'),
  ag: () => import('./ag'),
  tanstack: () => import('./tanstack'),
};
const SCROLL_FRAMES = 100;
const SEARCH = 'abc';

const painted = (): Promise<void> =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const ROW = '[data-index], [row-index]';

function nameAt(index: number): string | undefined {
  const cell = `[data-index="${index}"] [data-column=name], [row-index="${index}"] [col-id=name]`;
  return document.querySelector(cell)?.textContent.trim();
}

/** Runs `action`, and waits for the first painted frame that has `first` in the top row. */
async function until(first: Row, action: () => unknown): Promise<Outcome> {
  await painted();
  const began = performance.now();
  await action();
  do await painted();
  while (nameAt(0) !== first.name && performance.now() - began < 30_000);
  const time = performance.now() - began;
  if (nameAt(0) !== first.name) throw new Error(`The top row is ${nameAt(0)}, not ${first.name}.`);
  await painted();
  return { time, checksum: [0, 1, 2, 3].map(nameAt).join() };
}

async function start(type: Type<Grid>): Promise<void> {
  const app = await createApplication();
  let screen: ComponentRef<Grid> | undefined;
  let rows: Row[] = [];
  const cheapest = (among: Row[]): Row => among.reduce((a, b) => (b.price < a.price ? b : a));

  const steps: Record<Step, () => Promise<Outcome>> = {
    open() {
      screen?.destroy();
      document.body.replaceChildren();
      rows = makeRows();
      const given = [...rows];
      window.gc?.();
      return until(rows[0], () => {
        const hostElement = document.body.appendChild(document.createElement('app-grid'));
        screen = createComponent(type, { environmentInjector: app.injector, hostElement });
        app.attachView(screen.hostView);
        screen.instance.load(given);
      });
    },
    sort: () => until(cheapest(rows), () => screen!.instance.sort()),
    edit() {
      const row = (rows[50_000] = { ...rows[50_000], price: 0 });
      return until(row, () => screen!.instance.update([row]));
    },
    async scroll() {
      const view = [...document.querySelectorAll('div')].find(
        (each) => each.scrollHeight > 1e6 && each.clientHeight < 1000 && each.querySelector(ROW),
      )!;
      const { left, top, height } = view.getBoundingClientRect();
      let blank = 0;
      const outcome = await until(cheapest(rows), async () => {
        for (let frame = 1; frame <= SCROLL_FRAMES; frame++) {
          view.scrollTop = (view.scrollHeight * frame) / SCROLL_FRAMES;
          await painted();
          blank += +!document
            .elementFromPoint(left + 50, top + height / 2)
            ?.closest(ROW)
            ?.textContent.trim();
        }
        view.scrollTop = 0;
      });
      return { ...outcome, blank };
    },
    live() {
      // One second's 1,000 changes, as 50 messages. The last has the new cheapest row.
      const changes = Array.from({ length: 1000 }, (_, n) => {
        const index = (n * 7477 + 5) % ROW_COUNT;
        return (rows[index] = {
          ...rows[index],
          price: n === 999 ? -1 : ((n * 104_729) % ROW_COUNT) + 0.5,
        });
      });
      return until(changes[999], () =>
        Promise.all(
          Array.from({ length: 50 }, async (_, n) => {
            await new Promise((resolve) => setTimeout(resolve, n * 20));
            screen!.instance.update(changes.slice(n * 20, n * 20 + 20));
          }),
        ),
      );
    },
    search() {
      const found = rows.filter((row) => TEXTS.some((key) => row[key].includes(SEARCH)));
      return until(cheapest(found), () => screen!.instance.search(SEARCH));
    },
  };
  window.runGridStep = (step) => steps[step]();
}

void GRIDS[location.hash.slice(1) as GridName]().then((module) => start(module.default));
