/** A leap has ended when no other follows it for this long. */
const LANDING_MS = 60;
const PIXELS_PER_FRAME = 300;

/** After a leap of the scroll bar, rows come back a few at a time, so that no frame is held up. */
export class Filling {
  /** How far down from the first row they are back. */
  pixels = $state(Infinity);
  private readonly needed: () => number;
  private timer = 0;
  private frame = 0;

  constructor(needed: () => number) {
    this.needed = needed;
  }

  restart(): void {
    this.stop();
    this.pixels = 0;
    this.timer = window.setTimeout(() => this.advance(), LANDING_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
    cancelAnimationFrame(this.frame);
  }

  private advance(): void {
    this.pixels += PIXELS_PER_FRAME;
    if (this.pixels >= this.needed()) this.pixels = Infinity;
    else this.frame = requestAnimationFrame(() => this.advance());
  }
}
