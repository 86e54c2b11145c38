/** Browsers cap an element's height, Firefox at about 17.8 million pixels. */
const MAX_HEIGHT = 15_000_000;
/** Pixels of rows that are drawn beyond each edge of the view. */
const MARGIN = 200;

/** The rows to draw, and the empty pixels around them. */
export interface Range {
  readonly start: number;
  readonly end: number;
  readonly above: number;
  readonly below: number;
}

/**
 * Ties a scroll position to a row, knowing only the heights of the rows nearby. A small scroll moves
 * by those heights, and a jump by proportion. So nothing is kept for each row, and there may be more
 * rows than an element can be tall. Where the two ways part, `scrollTop` is corrected unseen.
 */
export class Track {
  /** The first row in view, and how many of its pixels lie above the view. */
  index = 0;
  offset = 0;
  /** Where the element is, or has to be, scrolled to. */
  scrollTop = 0;
  count = 0;
  view = 600;
  /** The height of a row that has not been measured. */
  estimate = 45;
  #jumping = false;
  /** Whether the last step of the scroll left all that was drawn behind, so that a margin is no use. */
  #leaping = false;
  /** Whether a jump has just reached the end, where the view stays once the rows are measured. */
  #atEnd = false;

  constructor(private readonly measured: (index: number) => number | undefined) {}

  /** Follows the element to `scrollTop`, which can be at most `max`. */
  scrollTo(scrollTop: number, max: number): void {
    const distance = scrollTop - this.scrollTop;
    this.scrollTop = scrollTop;
    this.#leaping = Math.abs(distance) > 3 * this.view;
    // The last steps of an animated jump are small, but must end where the jump does.
    this.#jumping ||= this.#leaping;
    this.#atEnd = this.#jumping && scrollTop >= max - 1;
    if (scrollTop <= 0) this.place(0, 0);
    else if (!this.#jumping) this.place(this.index, this.offset + distance);
    else if (this.#atEnd) this.place(this.count, -this.view);
    else {
      const pixels = scrollTop / this.#scale();
      this.place(Math.floor(pixels / this.estimate), pixels % this.estimate);
    }
  }

  /** Puts the top of the view `offset` pixels below the top of a row. */
  place(index: number, offset: number): void {
    index = Math.max(0, Math.min(index, this.count));
    while (offset < 0 && index > 0) offset += this.heightOf(--index);
    while (index < this.count - 1 && offset >= this.heightOf(index))
      offset -= this.heightOf(index++);
    this.index = Math.max(0, Math.min(index, this.count - 1));
    this.offset = Math.max(0, offset);
  }

  /** Goes back to the first row, and ends any scroll. */
  rewind(): void {
    this.#jumping = this.#leaping = this.#atEnd = false;
    this.index = this.offset = this.scrollTop = 0;
  }

  /** Moves the view as little as it takes to show a row. */
  reveal(index: number): void {
    this.#atEnd = false;
    const before = [this.index, this.offset];
    this.place(index + 1, -this.view);
    if ((this.index - before[0] || this.offset - before[1]) < 0) this.place(before[0], before[1]);
    if ((this.index - index || this.offset) > 0) this.place(index, 0);
    this.scrollTop += this.topOf(this.index) - this.topOf(before[0]) + this.offset - before[1];
  }

  /** Whether any of a row is in view. */
  shows(index: number): boolean {
    let top = -this.offset;
    for (let at = this.index; at < index && top < this.view; at++) top += this.heightOf(at);
    return index >= this.index && top < this.view;
  }

  /** Has the view end with the rows, if they end within it or it has jumped there. */
  fill(): void {
    let height = -this.offset;
    for (let index = this.index; index < this.count && height < this.view; index++)
      height += this.heightOf(index);
    if (this.#atEnd || height < this.view - 1) this.place(this.count, -this.view);
  }

  /** Ends a scroll, and brings the scrollbar to where the rows are. */
  rest(): void {
    this.#jumping = this.#leaping = this.#atEnd = false;
    const { start, end } = this.range();
    const ideal = this.topOf(this.index) + this.offset;
    if (start > 0 && end < this.count && Math.abs(ideal - this.scrollTop) > 2 * this.estimate)
      this.scrollTop = ideal;
  }

  /** About where a row is within the scrolled content. */
  topOf(index: number): number {
    return index * this.estimate * this.#scale();
  }

  heightOf(index: number): number {
    return this.measured(index) || this.estimate;
  }

  /** What to draw. It corrects `scrollTop` if that leaves too little room above, or any above row 0. */
  range(): Range {
    const { count, estimate, view } = this;
    const margin = this.#leaping ? 0 : MARGIN;
    let [start, end] = [this.index, this.index];
    let [before, after] = [this.offset, -this.offset];
    while (start > 0 && before < margin) before += this.heightOf(--start);
    while (end < count && after < view + margin) after += this.heightOf(end++);

    let above = this.scrollTop - before;
    const room = Math.min(start * estimate, view);
    const astray = above < room - 1 || Math.abs(this.topOf(start) - above) > 20 * view + above / 50;
    if (start ? astray : Math.abs(above) >= 1) {
      above = Math.max(room, this.topOf(start));
      this.scrollTop = above + before;
    }
    const rest = (count - end) * estimate;
    const below =
      rest && Math.max(this.#height() - above - before - after, Math.min(rest, 2 * view));
    return { start, end, above: start ? above : 0, below };
  }

  /** The rows of `range` and the `kept` ones outside it, each with the empty pixels above it. */
  arrange(
    range: Range,
    kept: readonly number[],
  ): { places: { index: number; gap: number }[]; below: number } {
    const places: { index: number; gap: number }[] = [];
    /** Puts rows about where they belong within `room`, and returns what is left of it. */
    const spread = (indexes: number[], from: number, room: number): number => {
      room -= indexes.reduce((sum, index) => sum + this.heightOf(index), 0);
      for (const index of indexes.sort((a, b) => a - b)) {
        const gap = Math.max(0, Math.min(this.topOf(index - from), room));
        places.push({ index, gap });
        room -= gap;
        from = index + 1;
      }
      return Math.max(0, room);
    };
    const above = spread(
      kept.filter((index) => index < range.start),
      0,
      range.above,
    );
    for (let index = range.start; index < range.end; index++)
      places.push({ index, gap: index === range.start ? above : 0 });
    return {
      places,
      below: spread(
        kept.filter((index) => index >= range.end),
        range.end,
        range.below,
      ),
    };
  }

  #height(): number {
    return Math.min(this.count * this.estimate, MAX_HEIGHT);
  }

  /** Pixels of scrolling for each pixel of rows: 1, unless they are taller than an element can be. */
  #scale(): number {
    const natural = this.count * this.estimate;
    return natural > MAX_HEIGHT ? (MAX_HEIGHT - this.view) / (natural - this.view) : 1;
  }
}
