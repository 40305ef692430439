// What could follow from the word at the caret.
import type { FieldValue } from '../../shared/api.ts';
import { CAUSES } from '../../shared/causes.ts';
import { COMPLETED_FIELDS, type CompletedField } from '../../shared/choices.ts';
import {
  fieldTerm,
  FLAGS,
  TYPED_WORD,
  type RangeField,
  type TextField,
} from '../../shared/query.ts';
import { formatCount } from '../../shared/wording.ts';
import { formatTitle } from '../results/card-words.ts';

export interface Completion {
  term: string;
  hint: string;
}

type FindValues = (field: CompletedField, text: string) => Promise<FieldValue[]>;

const FIELDS: Record<TextField | RangeField | 'has' | 'is', string> = {
  format: 'A format or an extension',
  tag: 'A tag',
  collection: 'A collection',
  has: 'What a file holds',
  is: 'Its state',
  rating: 'Stars',
  triangles: 'How many triangles',
  size: 'The size of the file',
  modified: 'When it last changed',
  in: 'Below a folder',
  path: 'A file or folder, by its whole path',
  texture: "Part of a texture's name",
  uses: "A texture's whole path",
  author: 'Who made it',
  licence: 'Its terms of use',
  source: 'Where it came from',
  chunk: 'A type of chunk',
  problem: 'What is wrong with it',
};

const FIXED_TERMS = [
  ...FLAGS,
  ...['any', ...CAUSES, 'dismissed'].map((it) => `problem:${it}`),
  ...['5', '>=4', '>=3', '>=1', '0'].map((it) => `rating:${it}`),
  ...['<1k', '<10k', '>10k', '>100k', '>1m'].map((it) => `triangles:${it}`),
  ...['<100kb', '<1mb', '>1mb', '>10mb', '>100mb'].map((it) => `size:${it}`),
];

const DAYS_AGO = { Today: 0, 'The last week': 7, 'The last month': 30, 'The last year': 365 };

/** The word around the caret, without a leading minus. A quotation may still be open. */
export function wordAt(query: string, caret: number): { start: number; end: number } {
  for (const { index, 0: word } of query.matchAll(TYPED_WORD)) {
    const [start, end] = [index + Number(word.startsWith('-')), index + word.length];
    if (start <= caret && caret <= end) return { start, end };
  }
  return { start: caret, end: caret };
}

/** A field that still waits for its value would be searched for as text, and match nothing. */
export function withoutOpenField(query: string): string {
  const { start, end } = wordAt(query, query.length);
  const [, name = ''] = /^(\w+):$/.exec(query.slice(start, end)) ?? [];
  if (!Object.hasOwn(FIELDS, name.toLowerCase())) return query;
  return query.slice(0, start).replace(/( (OR|AND) +)?-?$/, '');
}

export function complete(
  query: string,
  caret: number,
  term: string,
): { query: string; caret: number } {
  const { start, end } = wordAt(query, caret);
  const rest = query.slice(end);
  const head = query.slice(0, start) + term + (term.endsWith(':') || rest !== '' ? '' : ' ');
  return { query: head + rest, caret: head.length };
}

/** Gives none for a word that is complete, so that the list doesn't cover its results. */
export async function completionsOf(word: string, find: FindValues): Promise<Completion[]> {
  const all = await candidates(word.toLowerCase(), find);
  return all.some(({ term }) => term.toLowerCase() === word.toLowerCase()) ? [] : all;
}

async function candidates(word: string, find: FindValues): Promise<Completion[]> {
  const [, name, value] = /^(\w+):"?(.*?)"?$/s.exec(word) ?? [];
  if (name === undefined) {
    return Object.entries(FIELDS)
      .filter(([field]) => field.startsWith(word))
      .map(([field, hint]) => ({ term: `${field}:`, hint }));
  }
  const field = COMPLETED_FIELDS.find((it) => it === name);
  if (field) {
    return (await find(field, value)).map((it) => ({
      term: fieldTerm(field, it.value),
      hint: `${field === 'format' ? `${formatTitle(it.value)} · ` : ''}${formatCount(it.assets)}`,
    }));
  }
  return [...FIXED_TERMS.map((term) => ({ term, hint: '' })), ...recentDays()].filter(
    ({ term }) => term.startsWith(`${name}:`) && term.includes(value, name.length + 1),
  );
}

function recentDays(): Completion[] {
  return Object.entries(DAYS_AGO).map(([hint, days]) => {
    const day = new Date();
    day.setDate(day.getDate() - days);
    const parts = [day.getFullYear(), day.getMonth() + 1, day.getDate()];
    return { term: `modified:>=${parts.map((it) => `${it}`.padStart(2, '0')).join('-')}`, hint };
  });
}
