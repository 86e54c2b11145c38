import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Track } from './track';

/** A scrolling element with rows of these heights, as a browser would lay it out. */
function setup(count: number, heightOf: (index: number) => number = () => 48) {
  const track = Object.assign(new Track(heightOf), { count, view: 600, estimate: 48 });
  const layOut = () => {
    track.fill();
    const { start, end, above, below } = track.range();
    const tops = new Map<number, number>();
    let bottom = above;
    for (let index = start; index < end; index++) {
      tops.set(index, bottom - track.scrollTop);
      bottom += heightOf(index);
    }
    return {
      tops,
      end,
      top: above - track.scrollTop,
      bottom: bottom - track.scrollTop,
      height: bottom + below,
    };
  };
  const scrollTo = (top: number) => {
    const max = Math.max(0, layOut().height - track.view);
    track.scrollTo(Math.max(0, Math.min(top, max)), max);
    return layOut();
  };
  return { track, layOut, scrollTo };
}

describe('the track', () => {
  it('draws only the rows in view during a drag of the scrollbar, and a margin once it rests', () => {
    const { track, layOut, scrollTo } = setup(100_000);
    const drawn = () => [...layOut().tops.keys()];
    scrollTo(48 * 1000);
    expect([drawn()[0], drawn().at(-1)]).toEqual([1000, 1012]);
    track.rest();
    expect([drawn()[0], drawn().at(-1)]).toEqual([995, 1016]);
  });

  it('shows the last of 1,000,000 rows of 48 px, in an element that any browser allows', () => {
    const { scrollTo } = setup(1_000_000);
    const { end, bottom, height } = scrollTo(Infinity);
    expect([end, bottom]).toEqual([1_000_000, 600]);
    expect(height).toBeLessThan(17_000_000);
  });

  it('stays at the end when the rows there turn out taller than expected', () => {
    let height = 48;
    const { layOut, scrollTo } = setup(1_000_000, () => height);
    scrollTo(Infinity);
    height = 70;
    expect(layOut()).toMatchObject({ end: 1_000_000, bottom: 600 });
  });

  it('shows at once what a filter leaves', () => {
    const { track, layOut, scrollTo } = setup(10_000);
    scrollTo(240_000);
    const shownOf = (count: number) => {
      track.count = count;
      track.place(track.index, track.offset);
      return [[...layOut().tops].slice(0, 3), track.scrollTop];
    };
    expect(shownOf(0)).toEqual([[], 0]);
    for (const count of [3, 10_000])
      expect(shownOf(count)).toEqual([
        [
          [0, 0],
          [1, 48],
          [2, 96],
        ],
        0,
      ]);
  });

  it('leaves no blank, moves by exactly a small scroll, and reveals any row', () => {
    const move = fc.tuple(
      fc.constantFrom('nudge', 'nudge', 'nudge', 'jump', 'reveal'),
      fc.double({ min: 0, max: 1, noNaN: true }),
    );
    const counts = fc.constantFrom(40, 500, 100_000, 1_000_000);
    const holds = fc.property(
      counts,
      fc.nat(9),
      fc.array(move, { size: 'large' }),
      (count, salt, moves) => {
        const heightOf = (index: number) => 20 + ((index * 37 + salt) % 11) * 15;
        const { track, layOut, scrollTo } = setup(count, heightOf);
        for (const [kind, share] of moves) {
          const [before, from, row] = [layOut(), track.scrollTop, track.index + 2];
          const [distance, target] = [
            Math.round(share * 200 - 100),
            Math.floor(share * (count - 1)),
          ];
          if (kind === 'reveal') track.reveal(target);
          else scrollTo(kind === 'jump' ? Math.round(share * before.height) : from + distance);
          track.rest();
          const { tops, top, bottom } = layOut();
          expect([top <= 1, bottom >= 599]).toEqual([true, true]);
          if (kind === 'reveal')
            expect([tops.get(target)! >= -1, tops.get(target)! + heightOf(target) <= 601]).toEqual([
              true,
              true,
            ]);
          const free = from + distance > 0 && from + distance < before.height - 600;
          if (kind === 'nudge' && free)
            expect(tops.get(row)).toBeCloseTo(before.tops.get(row)! - distance, -0.4);
        }
      },
    );
    fc.assert(holds, { seed: 16, numRuns: 200 });
  });
});
