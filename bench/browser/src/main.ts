import { createComponent, type ComponentRef, type Type } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { idle, painted } from '../../frames';
import type { ScreenName, Step, Timing } from '../protocol';
import { PiecesScreen, TableScreen } from './adk';
import { FloorScreen } from './floor';
import { NgrxRowsScreen, NgrxScreen } from './ngrx';
import { makeProducts, type Screen } from './products';
import { TanstackRowsScreen, TanstackScreen } from './tanstack';

const TYPES: Record<ScreenName, Type<Screen>> = {
  table: TableScreen,
  pieces: PiecesScreen,
  ngrx: NgrxScreen,
  ngrxRows: NgrxRowsScreen,
  tanstack: TanstackScreen,
  tanstackRows: TanstackRowsScreen,
  floor: FloorScreen,
};

/**
 * The positions of the rows that a round edits and ticks. They are in view. The search must keep one,
 * since the libraries differ on whether the header's checkbox counts hidden ticks.
 */
const PLACES = [2, 16, 18];

const all = <E extends HTMLElement = HTMLInputElement>(selector: string): E[] => [
  ...document.querySelectorAll<E>(selector),
];

function checksum(): number {
  const rows = all<HTMLTableRowElement>('tr').map((row) => {
    const box = row.querySelector('input')!;
    const cells = [...row.cells].map((cell) => [cell.textContent.trim(), cell.ariaSort]);
    return [cells, box.checked, box.indeterminate, box.ariaLabel, row.dataset['selected']];
  });
  let hash = 0;
  for (const letter of JSON.stringify(rows)) hash = (hash * 31 + letter.charCodeAt(0)) | 0;
  return hash;
}

async function start(type: Type<Screen>): Promise<void> {
  if (!crossOriginIsolated) throw new Error('The page is not isolated, so its clock is coarse.');
  const app = await createApplication();
  let screen: ComponentRef<Screen> | undefined;

  async function time(...actions: (() => void)[]): Promise<Timing[]> {
    const timings: Timing[] = [];
    for (const action of actions) {
      await idle();
      const began = performance.now();
      action();
      app.tick();
      const script = performance.now() - began;
      await painted();
      timings.push({ script, total: performance.now() - began });
    }
    return timings;
  }

  const steps: Record<Step, () => Promise<Timing[]>> = {
    async render() {
      screen?.destroy();
      document.body.replaceChildren();
      await painted();
      // Otherwise the last round's rows are collected on the clock, in some screens and not others.
      window.gc!();
      const products = makeProducts();
      const mount = (): void => {
        screen = createComponent(type, { environmentInjector: app.injector });
        screen.instance.load(products);
        document.body.append(screen.location.nativeElement);
        app.attachView(screen.hostView);
      };
      return time(mount);
    },
    edit: () =>
      time(...PLACES.map((at) => () => screen!.instance.edit(at + 1, { stock: 500 + at }))),
    tick() {
      const boxes = all('tbody input');
      return time(...PLACES.map((at) => () => boxes[at].click()));
    },
    sort() {
      const [byName] = all('th button');
      return time(() => byName.click());
    },
    search() {
      const [box] = all('[type=search]');
      box.value = 'oslo';
      return time(() => box.dispatchEvent(new InputEvent('input', { bubbles: true })));
    },
  };

  window.runStep = async (step) => {
    const timings = await steps[step]();
    // Read before anything else can run, so that work put off until later cannot go untimed.
    return { timings, checksum: checksum() };
  };
}

void start(TYPES[location.hash.slice(1) as ScreenName]);
