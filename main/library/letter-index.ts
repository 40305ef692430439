// Every search begins as one letter and then two, which no index of trigrams can answer.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { once } from '../../shared/once.ts';
import { AMONG } from './conditions.ts';
import { include, setOf, type IdSet } from './id-set.ts';
import { idLimit } from './selections.ts';
import { inOrder } from './sort-orders.ts';
import type { Store } from './store.ts';

const A = 'a'.charCodeAt(0);
const LETTERS = 26;
/** Stands for any character but a to z, and for the end of the text. */
const OTHER = LETTERS;
const IDS_PER_PAGE = 4096;
/** A few milliseconds' work. */
const TEXTS_AT_ONCE = 2000;
/** Reading in this share of the texts is still quicker than searching all of them. */
const SHARE_AT_ONCE = 0.05;

const TEXTS = `SELECT id, c0 || char(10) || c1 FROM search_text_content WHERE id ${AMONG}`;

const indexes = new WeakMap<Store, LetterIndex>();

/**
 * The assets whose text holds the word, of those that are not gone at least. Gives nothing if the
 * text itself must be searched.
 */
export function withLetters(store: Store, word: string): IdSet | undefined {
  // A connection that only reads makes one search, and would not be repaid for making the index.
  if (!/^[a-z]{1,2}$/.test(word) || !store.isWriterAtRest) return undefined;
  return once(indexes, store, () => new LetterIndex(store)).find(word);
}

/** For each asset and letter, one bit for each letter that follows it somewhere in the text. */
class LetterIndex {
  private readonly store: Store;
  /** By their first id. Ids are not used again, so there may be long gaps. */
  private readonly pages = new Map<number, Uint32Array>();
  private moment = -1;
  private isReading = false;

  constructor(store: Store) {
    this.store = store;
  }

  find(word: string): IdSet | undefined {
    if (!this.catchUp()) return undefined;
    const letter = letterAt(word, 0);
    const wanted = word.length === 1 ? ~0 : 1 << letterAt(word, 1);
    const found = setOf(idLimit(this.store));
    for (const [first, page] of this.pages) {
      for (let place = 0; place < IDS_PER_PAGE; place++)
        if (page[place * LETTERS + letter] & wanted) include(found, first + place);
    }
    return found;
  }

  /** Gives whether it is up to date. What is too much to read at once is read between requests. */
  private catchUp(): boolean {
    if (this.isReading) return false;
    const { moment, changes } = this.store;
    const changed = changes.since(this.moment);
    const ids = changed ? Uint32Array.from(changed) : inOrder(this.store, 'name').toSorted();
    if (!changed) this.pages.clear();
    if (ids.length > Math.max(TEXTS_AT_ONCE, idLimit(this.store) * SHARE_AT_ONCE)) {
      void this.readInTurns(ids, moment);
      return false;
    }
    this.read(ids);
    this.moment = moment;
    return true;
  }

  private async readInTurns(ids: Uint32Array, moment: number): Promise<void> {
    this.isReading = true;
    try {
      for (let first = 0; first < ids.length; first += TEXTS_AT_ONCE) {
        await yieldToRequests();
        this.read(ids.subarray(first, first + TEXTS_AT_ONCE));
      }
      this.moment = moment;
    } catch {
      // The library has been closed, or else the next search meets the same fault and reports it.
    }
    this.isReading = false;
  }

  private read(ids: Uint32Array): void {
    for (const id of ids) this.followersOf(id).fill(0);
    for (const [id, text] of this.store.tuples<[number, string]>(TEXTS, `[${ids.join()}]`))
      noteFollowers(this.followersOf(id), text);
    for (const first of new Set(ids.map((id) => id - (id % IDS_PER_PAGE))))
      if (!this.pages.get(first)?.some(Boolean)) this.pages.delete(first);
  }

  private followersOf(id: number): Uint32Array {
    const place = id % IDS_PER_PAGE;
    const page = once(this.pages, id - place, () => new Uint32Array(IDS_PER_PAGE * LETTERS));
    return page.subarray(place * LETTERS, (place + 1) * LETTERS);
  }
}

function noteFollowers(followers: Uint32Array, text: string): void {
  for (let at = text.length - 1, next = OTHER; at >= 0; at--) {
    const letter = letterAt(text, at);
    if (letter !== OTHER) followers[letter] |= 1 << next;
    next = letter;
  }
}

function letterAt(text: string, at: number): number {
  const letter = text.charCodeAt(at) - A;
  return letter >= 0 && letter < LETTERS ? letter : OTHER;
}
