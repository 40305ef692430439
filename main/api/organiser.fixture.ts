import { join } from 'node:path';
import { answer } from '../../shared/answer.ts';
import type { LabelChange, ShelfChange } from '../../shared/requests.ts';
import { engineOn } from '../engine/engine.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';

/** A model that shares neither bytes nor geometry with that of another number. */
export function model(number: number): Uint8Array {
  return boxFile({ size: [1, 2, 3 + number] });
}

export const FIELDS = {
  rating: 4,
  notes: 'Hinges need work.\nAsk Zoë.',
  author: 'Renée',
  licence: 'CC BY 4.0',
  source: 'A magazine CD',
};

/** A real engine, with the means to organise the files of one folder by their names. */
export function organiserOf(folder: string, library?: string) {
  const engine = engineOn(library);
  const { api, cards } = engine;
  const nameOf = ({ path }: { path: string }) => path.slice(folder.length + 1);
  const label = (change: LabelChange, ...names: string[]) =>
    answer(api.labels.$post({ json: { change, paths: names.map((it) => join(folder, it)) } }));
  const shelve = (json: ShelfChange) => answer(api.shelves.$post({ json }));
  return {
    ...engine,
    label,
    shelve,
    undo: () => answer(api.undo.$post()),
    redo: () => answer(api.redo.$post()),
    exportData: () => answer(api.data.$get()),
    importData: (data: unknown, ...moves: { from: string; to: string }[]) =>
      answer(api.data.$post({ json: { data, moves } })),
    found: async (query = '') => (await cards(query)).map(nameOf).sort(),
    async details(name: string) {
      const { id } = (await cards()).find((card) => nameOf(card) === name);
      return answer(api.assets[':id'].$get({ param: { id: String(id) } }));
    },
    /** Only for the assets that have any. */
    async tags() {
      const tagged = (await cards()).filter(({ tags }) => tags.length > 0);
      return Object.fromEntries(tagged.map((card) => [nameOf(card), card.tags.join()]));
    },
    async tagEach(tags: Record<string, string>) {
      for (const [name, tag] of Object.entries(tags)) await engine.tag(tag, join(folder, name));
    },
    /** One of every kind of typed data. */
    async describe(name: string) {
      await label({ action: 'add', kind: 'tag', name: 'Hero' }, name);
      await label({ action: 'add', kind: 'collection', name: 'Props' }, name);
      await label({ action: 'set', ...FIELDS }, name);
      await shelve({ action: 'save', kind: 'collection', name: 'Empty', query: '' });
      await shelve({ action: 'save', kind: 'search', name: 'Best', query: 'rating:>=4' });
    },
  };
}

/** What `describe` leaves, in an asset's details and in the overview. */
export const DESCRIBED = { ...FIELDS, tags: ['Hero'], collections: ['Props'] };
export const SHELVED = {
  collections: [
    { name: 'Empty', assets: 0 },
    { name: 'Props', assets: 1 },
  ],
  searches: [{ name: 'Best', query: 'rating:>=4' }],
};
