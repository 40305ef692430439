// Writing terms into a query, and taking them out again.
import { parseQuery, wordsOf } from '../../shared/query.ts';

/** A query for what matches all of these. */
export function allOf(...queries: string[]): string {
  const parts = queries.map((it) => it.trim()).filter((it) => it !== '');
  if (parts.length === 1) return parts[0];
  return parts.map((it) => (parseQuery(it).kind === 'any' ? `(${it})` : it)).join(' ');
}

/** Whether every match must meet the term: one inside brackets or beside an OR doesn't count. */
export function hasTerm(query: string, term: string): boolean {
  return withoutTerm(query, term) !== query;
}

export function withoutTerm(query: string, term: string): string {
  if (parseQuery(query).kind !== 'all') return query;
  const words = wordsOf(query);
  let depth = 0;
  const at = words.findIndex((word) => {
    const bare = word.replace(/"[^"]*"/g, '');
    depth += bare.split('(').length - bare.split(')').length;
    return depth === 0 && word.toLowerCase() === term.toLowerCase();
  });
  if (at < 0) return query;
  // An AND that is left over would be searched for as a word.
  if (words[at - 1] === 'AND') words.splice(at - 1, 2);
  else words.splice(at, words[at + 1] === 'AND' ? 2 : 1);
  return words.join(' ');
}
