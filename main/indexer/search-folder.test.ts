import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { eventually } from '../engine/engine.fixture.ts';
import { put } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { plain, pngFile, RED } from '../images/pictures.fixture.ts';
import { BOX, indexed } from './indexer.fixture.ts';
import { RootWatcher } from './watcher.ts';

const OAK = pngFile(plain(RED));

/** A watched root whose model lacks a texture, and a watched search folder. */
async function watching() {
  const files = { 'in/a.cob': boxFile({ texture: 'oak.png' }), 'far/maps/readme.txt': '' };
  const library = await indexed(files, ['in']);
  const json = { action: 'add', path: library.at('far/maps') } as const;
  await answer(library.api['texture-folders'].$post({ json }));
  await library.watch();
  expect(await library.cards()).toMatchObject([{ missingTextures: 1 }]);
  return library;
}

/** More events than Linux queues. It merges only those of one file that follow each other. */
function flood(folder: string): void {
  for (let n = 0; n < 20_000; n++) appendFileSync(join(folder, `${n % 2}.log`), 'x');
}

it("finds a model whose event was lost in a search folder's flood", async () => {
  const { folder, at, statuses } = await watching();
  flood(at('far/maps'));
  put(folder, { 'in/b.cob': BOX });
  await eventually(statuses).toEqual({ 'in/a.cob': 'ok', 'in/b.cob': 'ok' });
});

it("finds a texture whose event was lost in a root's flood", async () => {
  const { folder, at, cards } = await watching();
  flood(at('in'));
  put(folder, { 'far/maps/oak.png': OAK });
  await eventually(() => cards()).toMatchObject([{ missingTextures: 0 }]);
});

it("polls a search folder once a new folder in it can't be watched", async () => {
  const { folder, at, cards } = await watching();
  const spy = vi.spyOn(RootWatcher.prototype, 'watchFolder').mockImplementation(function () {
    this.failure = "the system's limit on watched folders is reached";
  });
  onTestFinished(() => spy.mockRestore());
  put(folder, { 'far/maps/new/oak.png': OAK });
  await eventually(() => cards()).toMatchObject([{ missingTextures: 0 }]);
  rmSync(at('far/maps/new/oak.png'));
  await eventually(() => cards()).toMatchObject([{ missingTextures: 1 }]);
});
