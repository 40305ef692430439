import { formatCount } from '../../shared/wording.ts';
import { decodeText, latin1 } from './text.ts';

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const HASH = 0x23;
const BACKSLASH = 0x5c;

/** What comes with text that was pasted or joined: no-break spaces and byte order marks. */
const WIDE_BLANK = /^(\xc2?\xa0|\xef\xbb\xbf)/;

/** A cursor over the words of `narrowText`, with any line ends, that makes no string unasked. */
export class LineScanner {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array, start = 0) {
    this.bytes = bytes;
    this.at = start;
  }

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Past the end, every byte is a line end. */
  byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at] : LINE_FEED;
  }

  /** Moves to the next word or line end, and gives its first byte. A backslash joins lines. */
  peek(): number {
    let { at } = this;
    let byte = this.byteAt(at);
    while (byte === SPACE) byte = this.byteAt(++at);
    this.at = at;
    const isPlain = byte === LINE_FEED || (byte > SPACE && byte < 0x80 && byte !== BACKSLASH);
    return isPlain ? byte : this.peekPastOddBlanks();
  }

  /** Whether the line has another word before any comment. */
  hasWord(): boolean {
    const byte = this.peek();
    return byte > SPACE && byte !== HASH;
  }

  /** Moves to the next word on any line, if there is one. */
  findWord(): boolean {
    while (!this.hasWord() && !this.isDone) this.nextLine();
    return !this.isDone;
  }

  nextLine(): void {
    let { at } = this;
    while (!isLineEnd(this.byteAt(at))) at++;
    this.at = at + (this.byteAt(at) === RETURN && this.byteAt(at + 1) === LINE_FEED ? 2 : 1);
  }

  /** Takes a word, and gives the `keyOf` it. */
  key(): number {
    this.peek();
    let { at } = this;
    let key = 0;
    for (let byte = this.byteAt(at); isInWord(byte); byte = this.byteAt(++at)) {
      key = (Math.imul(key, 131) + (byte | 0x20)) & 0x3fffffff;
    }
    this.at = at;
    return key;
  }

  word(): string {
    this.peek();
    const start = this.at;
    this.key();
    return decodeText(this.bytes.subarray(start, this.at));
  }

  /** All that is left of the line, trimmed. A name may hold spaces, and a `#` too. */
  rest(): string {
    const pieces: string[] = [];
    while (!isLineEnd(this.peek())) {
      const start = this.at;
      let end = start;
      for (let byte = this.byteAt(start); !isLineEnd(byte); byte = this.byteAt(this.at)) {
        this.at++;
        if (byte > SPACE) end = this.at;
        // A backslash straight after a letter is the end of a folder's name.
        else if (this.skipContinuation()) break;
      }
      pieces.push(decodeText(this.bytes.subarray(start, end)));
    }
    return pieces.join(' ').trim();
  }

  /** Such as "line 1,204". It counts from the start, so it is for messages only. */
  describeLine(offset: number): string {
    const counter = new LineScanner(this.bytes);
    let line = 0;
    for (; counter.at <= offset; line++) counter.nextLine();
    return `line ${formatCount(line)}`;
  }

  private peekPastOddBlanks(): number {
    for (;;) {
      const byte = this.byteAt(this.at);
      if (byte <= SPACE) {
        if (isLineEnd(byte)) return byte;
        this.at++;
      } else if (byte === BACKSLASH) {
        if (!this.skipContinuation()) return byte;
      } else if (byte < 0x80 || !this.skipWideBlank()) {
        return byte;
      }
    }
  }

  private skipContinuation(): boolean {
    if (this.bytes[this.at] !== BACKSLASH) return false;
    let at = this.at + 1;
    while (this.byteAt(at) <= SPACE && !isLineEnd(this.byteAt(at))) at++;
    if (!isLineEnd(this.byteAt(at))) return false;
    // A file that was converted twice ends its lines with two returns and a line feed.
    if (this.byteAt(at + 1) === RETURN && this.byteAt(at + 2) === LINE_FEED) at++;
    this.at = at;
    this.nextLine();
    return true;
  }

  private skipWideBlank(): boolean {
    const length = WIDE_BLANK.exec(latin1(this.bytes, this.at, this.at + 3))?.[0].length ?? 0;
    this.at += length;
    return length > 0;
  }
}

/** A number that stands for a keyword, in any letter case. */
export function keyOf(word: string): number {
  return new LineScanner(Buffer.from(word)).key();
}

function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

/** The last two start a no-break space. */
export function isInWord(byte: number): boolean {
  return byte > SPACE && byte !== BACKSLASH && byte !== 0xa0 && byte !== 0xc2;
}
