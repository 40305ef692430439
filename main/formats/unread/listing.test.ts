// A model that can't be read, through a running engine.
import { expect, it } from 'vitest';
import { answer } from '../../../shared/answer.ts';
import { organiserOf } from '../../api/organiser.fixture.ts';
import { eventually } from '../../engine/engine.fixture.ts';
import { namesIn, scratch } from '../../files/scratch.fixture.ts';
import { decodeImage } from '../../images/codecs.ts';
import { hueOf, pixelAt, quarters } from '../../images/pictures.fixture.ts';
import { boxFile } from '../truespace/box.fixture.ts';
import { blendFile } from './blend.fixture.ts';

it('is listed with its preview, found, tagged, and passed over by an export', async () => {
  const folder = scratch({
    'box.cob': boxFile(),
    'room.blend': blendFile('BLENDER-v293', quarters(128)),
    'stage.usda': '#usda 1.0',
    'configure.ac': 'AC_INIT([vitrine])',
  });
  const { api, index, statuses, cards, found, tagEach, thumbnail } = organiserOf(folder);
  await index(folder);
  expect(await statuses(folder)).toEqual({
    'box.cob': 'ok',
    'room.blend': 'unsupported',
    'stage.usda': 'unsupported',
  });

  const [room] = await cards('format:blend');
  const { pixels } = decodeImage(await thumbnail(room.thumbnail));
  expect([96, 160].map((y) => hueOf(pixelAt(pixels, 96, y)))).toEqual(['red', 'blue']);

  await tagEach({ 'stage.usda': 'Set' });
  for (const query of ['tag:set', 'format:usd', 'format:usda', 'stage']) {
    expect(await found(query)).toEqual(['stage.usda']);
  }

  const ids = (await cards()).map(({ id }) => id);
  const json = {
    ids,
    format: 'glb',
    destination: scratch(),
    animation: true,
    existing: 'skip',
  } as const;
  const param = { id: String((await answer(api.exports.$post({ json }))).id) };
  await eventually(() => answer(api.exports[':id'].$get({ param }))).toMatchObject({
    state: 'done',
    finished: 3,
    failedAssets: [],
  });
  expect(namesIn(json.destination)).toEqual(['box.glb']);
});
