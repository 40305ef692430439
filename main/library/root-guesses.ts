import { join } from 'node:path';
import type { TypedRoot } from '../../shared/typed-data.ts';
import { presentCopies } from './duplicates.ts';
import type { Store } from './store.ts';

interface Guess {
  root: TypedRoot;
  place: string;
  votes: number;
}

/**
 * Where in this library the roots of another seem to be: where most of their files are, unchanged.
 * Two roots can hold copies of one file, so a place goes only to the root that fits it best.
 */
export function guessPlaces(store: Store, roots: TypedRoot[]): Map<TypedRoot, string> {
  const guesses = roots.flatMap((root) => clearWinner(votesFor(store, root)) ?? []);
  const rivals = [...Map.groupBy(guesses, ({ place }) => place).values()];
  const winners = rivals.flatMap((group) => clearWinner(group) ?? []);
  return new Map(winners.map(({ root, place }) => [root, place]));
}

function votesFor(store: Store, root: TypedRoot): Guess[] {
  const votes = new Map<string, number>();
  for (const [hash, entries] of Map.groupBy(root.assets, ({ sha256 }) => sha256)) {
    const tails = new Set(entries.map(({ path }) => join('/', path)));
    for (const { path } of presentCopies(store, hash)) {
      for (const { index } of path.matchAll(/(?<=.)[\\/]/g)) {
        const place = path.slice(0, index);
        if (tails.has(path.slice(index))) votes.set(place, (votes.get(place) ?? 0) + 1);
      }
    }
  }
  return [...votes].map(([place, votes]) => ({ root, place, votes }));
}

function clearWinner(guesses: Guess[]): Guess | undefined {
  const [best, second] = guesses.toSorted((a, b) => b.votes - a.votes);
  return best && best.votes > (second?.votes ?? 0) ? best : undefined;
}
