import { readdirSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { answer } from '../../shared/answer.ts';
import { bytesOf, engineOn } from '../engine/engine.fixture.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';
import { plain, pngFile, RED } from '../images/pictures.fixture.ts';

it('shows uploaded files by their names alone, and keeps none', async () => {
  const { api, overview } = engineOn();
  await overview();
  const temporary = scratch();
  vi.stubEnv('TMPDIR', temporary);
  onTestFinished(() => void vi.unstubAllEnvs());
  const send = (part: string, files: Record<string, Uint8Array>) => {
    const body = new FormData();
    for (const [name, bytes] of Object.entries(files)) body.append('file', new File([bytes], name));
    return api.uploads[':part'].$post({ param: { part } }, { init: { body } });
  };

  const oak = pngFile(plain(RED));
  const files = { '../../../crate.cob': boxFile({ texture: 'C:\\ART\\OAK.PNG' }), 'oak.png': oak };
  expect(await answer(send('summary', files))).toMatchObject({
    triangles: 12,
    textures: [{ status: 'relocated' }],
  });
  expect((await bytesOf(send('preview', files))).includes(oak)).toBe(true);

  const torn = answer(send('summary', { 'torn.cob': boxFile().subarray(0, 200) }));
  await expect(torn).rejects.toMatchObject({
    code: 'damaged',
    message: expect.not.stringContaining(temporary),
  });
  await expect(answer(send('summary', {}))).rejects.toThrow('No file was sent.');
  expect(readdirSync(temporary)).toEqual([]);
  expect(await overview()).toMatchObject({ assets: 0, roots: [] });
});
