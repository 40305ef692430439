const SPARE_PIXELS = 200;

export interface Rows {
  count: number;
  rowHeight: number;
  viewHeight: number;
  /** The most that the browser can scroll. */
  tallest: number;
}

/** Where rows of one height go. If they are more than can be scrolled, they move faster than the bar. */
export class RowLayout {
  /** Of what is scrolled. */
  readonly height: number;
  private readonly rows: Rows;
  private readonly speed: number;

  constructor(rows: Rows) {
    const { count, rowHeight, viewHeight, tallest } = rows;
    const whole = count * rowHeight;
    this.rows = rows;
    this.height = Math.min(whole, tallest);
    this.speed = whole > tallest ? (whole - viewHeight) / (tallest - viewHeight) : 1;
  }

  /** Those that are in view or nearly so, and where the first of them goes. */
  at(scrollTop: number): { first: number; end: number; top: number } {
    const { count, rowHeight, viewHeight } = this.rows;
    // The browser reports that a list has shrunk only in the next frame.
    const scrolled = Math.max(0, Math.min(scrollTop, this.height - viewHeight));
    const above = Math.round(scrolled * this.speed);
    const first = Math.max(0, Math.floor((above - SPARE_PIXELS) / rowHeight));
    const end = Math.min(count, Math.ceil((above + viewHeight + SPARE_PIXELS) / rowHeight));
    return { first, end, top: first * rowHeight - above + Math.round(scrolled) };
  }

  /** Whether most of a row is seen. */
  shows(row: number, scrollTop: number): boolean {
    const { rowHeight, viewHeight } = this.rows;
    const middle = (row + 0.5) * rowHeight - scrollTop * this.speed;
    return middle > 0 && middle < viewHeight;
  }

  /** The nearest place to scroll to from which all of a row is seen, or else its top. */
  revealing(row: number, scrollTop: number): number {
    const { rowHeight, viewHeight } = this.rows;
    const least = Math.ceil(((row + 1) * rowHeight - viewHeight) / this.speed);
    const most = Math.floor((row * rowHeight) / this.speed);
    return Math.min(Math.max(scrollTop, least), most);
  }
}
