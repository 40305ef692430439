import { expect, it } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { model, organiserOf } from './organiser.fixture.ts';

async function organised() {
  const folder = scratch({
    'a.cob': model(0),
    'b.cob': model(1),
    'c.cob': model(2),
    'd.ma': '//Maya ASCII 2020 scene\n',
  });
  const engine = organiserOf(folder);
  await engine.index(folder);
  await engine.label({ action: 'add', kind: 'tag', name: 'Théâtre' }, 'a.cob', 'b.cob');
  await engine.label({ action: 'add', kind: 'tag', name: 'Attic' }, 'a.cob');
  await engine.label({ action: 'set', author: 'Ann', rating: 3 }, 'a.cob', 'b.cob');
  await engine.label({ action: 'set', rating: 4, notes: 'Loose' }, 'b.cob');
  return engine;
}

it('lists the values of a field, each of which finds as many models as it says', async () => {
  const { api, found } = await organised();
  const values = (field, text = '') => answer(api['field-values'].$get({ query: { field, text } }));
  expect(await values('tag', 'AT')).toEqual([
    { value: 'Attic', assets: 1 },
    { value: 'Théâtre', assets: 2 },
  ]);
  expect(await values('tag', '%')).toEqual([]);
  expect(await values('format')).toEqual([
    { value: 'cob', assets: 3 },
    { value: 'maya', assets: 1 },
  ]);
  expect(await found('format:maya')).toEqual(['d.ma']);
  expect(await values('chunk', 'pol')).toEqual([{ value: 'PolH', assets: 3 }]);
  expect(await values('texture')).toEqual([]);
});

it('tells where the labels of several models differ', async () => {
  const { api, cards } = await organised();
  const [a, b, c] = (await cards()).map(({ id }) => id);
  const shared = (...ids: number[]) => answer(api['shared-labels'].$post({ json: { ids } }));
  expect(await shared(a, b)).toEqual({
    assets: 2,
    tags: [
      { name: 'Attic', assets: 1 },
      { name: 'Théâtre', assets: 2 },
    ],
    collections: [],
    mixed: ['rating', 'notes'],
  });
  expect((await shared(a, c)).mixed).toEqual(['rating', 'author']);
});
