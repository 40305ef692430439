import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { namesIn, scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { blendFile } from '../formats/unread/blend.fixture.ts';
import { decodeImage } from '../images/codecs.ts';
import { pixelAt, plain, pngFile, RED } from '../images/pictures.fixture.ts';
import { terminalIn } from './command.fixture.ts';

it(
  'lists and mends textures, and one-file commands then find them',
  { timeout: 180_000 },
  async () => {
    const picture = pngFile(plain(RED));
    const folder = scratch({
      'in/a.cob': boxFile({ texture: 'C:\\ART\\OAK.PNG' }),
      'in/b.cob': boxFile({ texture: 'elm.png' }),
      'in/c.cob': boxFile({ texture: 'D:\\OLD\\ASH.PNG' }),
      'in/d.cob': boxFile({ texture: 'yew.png' }),
      'out/walnut.png': picture,
      'out/elm.png': picture,
      'new/ash.png': picture,
      'cd/trees/yew.png': picture,
    });
    const { run, json } = terminalIn(folder);
    await run('index', 'in');
    expect((await json('textures', '--status', 'missing')).references).toHaveLength(4);

    expect(await json('relink', 'in/a.cob', 'oak.png', 'out/walnut.png', '--all')).toMatchObject({
      exit: 0,
      changed: 2,
      mends: [{ model: join(folder, 'in/b.cob'), path: join(folder, 'out/elm.png') }],
    });
    expect(await json('texture-folders', 'add', 'new', '--prefix', 'D:\\OLD')).toMatchObject({
      folders: [{ prefix: 'D:\\OLD', path: join(folder, 'new') }],
    });
    expect(await json('locate', 'cd')).toMatchObject({ changed: 1 });

    const { stdout } = await run('textures');
    expect(stdout.match(/where you linked it/g)).toHaveLength(3);
    expect(stdout).toMatch(/ASH\.PNG +color +relocated +\S+new\/ash\.png +by one of your rules/);
    expect((await json('inspect', 'in/a.cob')).textures).toMatchObject([
      { status: 'relocated', foundBy: 'relink', path: join(folder, 'out/walnut.png') },
    ]);
  },
);

it('gives the stored picture of a model that is not read as its thumbnail', async () => {
  const folder = scratch({ 'room.blend': blendFile('BLENDER-v293', plain(RED, 64)) });
  const { json, home } = terminalIn(folder);
  expect(await json('thumbnail', 'room.blend', '--out', 'a.png', '--size', '32')).toMatchObject({
    exit: 0,
    warnings: [{ code: 'unsupported' }],
  });
  expect(pixelAt(decodeImage(readFileSync(join(folder, 'a.png'))).pixels, 16, 16)).toEqual(RED);
  expect(namesIn(home)).toEqual([]);
});
