import { createComponent, type ComponentRef, type Type } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { ROW_COUNT, type ScreenName, type Step, type Timing } from '../protocol';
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

/** The positions of the rows that a round edits and ticks. */
const PLACES = Array.from({ length: 10 }, (_, index) => ((index + 0.5) * ROW_COUNT) / 10);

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

const painted = (): Promise<void> =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

async function start(type: Type<Screen>): Promise<void> {
  if (!crossOriginIsolated) throw new Error('The page is not isolated, so its clock is coarse.');
  const app = await createApplication();
  let screen: ComponentRef<Screen> | undefined;

  function time(action: () => void): Timing {
    const began = performance.now();
    action();
    app.tick();
    const script = performance.now() - began;
    document.body.getBoundingClientRect();
    return { script, total: performance.now() - began };
  }

  const steps: Record<Step, () => Timing[] | Promise<Timing[]>> = {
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
      return [time(mount)];
    },
    edit: () => PLACES.map((at) => time(() => screen!.instance.edit(at + 1, { stock: 500 + at }))),
    tick() {
      const boxes = all('tbody input');
      return PLACES.map((at) => time(() => boxes[at].click()));
    },
    sort() {
      const [byName] = all('th button');
      return [time(() => byName.click())];
    },
    search() {
      const [box] = all('[type=search]');
      box.value = 'oslo';
      return [time(() => box.dispatchEvent(new InputEvent('input', { bubbles: true })))];
    },
  };

  window.runStep = async (step) => {
    const timings = await steps[step]();
    // Read before anything else can run, so that work put off until later cannot go untimed.
    const outcome = { timings, checksum: checksum() };
    await painted();
    return outcome;
  };
}

void start(TYPES[location.hash.slice(1) as ScreenName]);
