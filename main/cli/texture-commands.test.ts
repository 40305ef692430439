import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { plain, pngFile, RED } from '../images/pictures.fixture.ts';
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
