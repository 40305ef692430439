import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from '@playwright/test';
import { corpusFolder } from './corpus.ts';
import { examineGlb } from './glb.ts';
import { VITRINE } from './shells.ts';

for (const name of ['real', 'specs']) {
  test(`exports all of the ${name} corpus to GLB that Khronos's validator accepts`, async () => {
    const folder = corpusFolder(name);
    const args = ['export', folder, '--to', 'glb', '--out', test.info().outputPath(), '--json'];
    const { status, stdout } = spawnSync(process.execPath, [VITRINE, ...args], {
      encoding: 'utf8',
    });
    expect(status).toBe(0);

    const expected = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
    const readable = Object.keys(expected).filter((file) => !('refusal' in expected[file]));
    const done = JSON.parse(stdout).files.filter((file) => file.status === 'done');
    expect(done.map(({ source }) => relative(folder, source)).sort()).toEqual(readable.sort());
    for (const { outputs } of done)
      expect((await examineGlb(outputs[0])).errors, outputs[0]).toEqual([]);
  });
}
