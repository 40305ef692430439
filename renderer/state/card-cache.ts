import { SvelteMap } from 'svelte/reactivity';
import { coalesce } from './coalesce.ts';

const MOST_KEPT = 2000;

/** The cards of what is on screen, fetched together, and those of what lately was. */
export class CardCache<Card extends { id: number }> {
  private readonly cards = new SvelteMap<number, Card>();
  /** How many tiles show each card. */
  private readonly shown = new Map<number, number>();
  private readonly wanted = new Set<number>();
  private readonly fetchWanted: () => void;

  constructor(fetchCards: (ids: number[]) => Promise<Card[]>) {
    this.fetchWanted = coalesce(async () => {
      const ids = [...this.wanted].filter((id) => this.shown.has(id));
      this.wanted.clear();
      if (ids.length === 0) return;
      // If the engine is away, everything is refreshed when it is back.
      for (const card of await fetchCards(ids).catch(() => [])) this.cards.set(card.id, card);
      if (this.cards.size > MOST_KEPT) this.forget([...this.cards.keys()]);
    });
  }

  get(id: number): Card | undefined {
    return this.cards.get(id);
  }

  /** Keeps a card fresh until the function that it gives is called. */
  show(id: number): () => void {
    this.shown.set(id, (this.shown.get(id) ?? 0) + 1);
    this.wanted.add(id);
    this.fetchWanted();
    return () => {
      const others = (this.shown.get(id) ?? 1) - 1;
      if (others > 0) this.shown.set(id, others);
      else this.shown.delete(id);
    };
  }

  refresh(ids: number[] | 'all'): void {
    const stale = ids === 'all' ? [...this.cards.keys(), ...this.shown.keys()] : ids;
    this.forget(stale);
    for (const id of stale) this.wanted.add(id);
    this.fetchWanted();
  }

  private forget(ids: number[]): void {
    for (const id of ids) if (!this.shown.has(id)) this.cards.delete(id);
  }
}
