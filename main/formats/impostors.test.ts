import { expect, it } from 'vitest';
import { readAs } from './context.fixture.ts';
import { paintedSquare } from './gltf/gltf.fixture.ts';

const POINTER = 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n';
const PAGE = '\n<!DOCTYPE html>\n<html><body>Not found</body></html>';

it.each([
  ['a.fbx', 'damaged'],
  ['a.glb', 'damaged'],
  ['a.dae', 'damaged'],
  ['a.obj', 'not-a-model'],
])('says what was saved as %s in place of the model', async (name, code) => {
  const failure = (cause: string) => ({ code, message: expect.stringContaining(cause) });
  await expect(readAs(name, POINTER)).rejects.toMatchObject({
    ...failure('git lfs pull'),
    code: 'damaged',
  });
  await expect(readAs(name, PAGE)).rejects.toMatchObject(failure('web page'));
});

it('says that a GLB has been through a text editor', async () => {
  const saved = `\ufeff${Buffer.from(paintedSquare({})).toString('utf8')}`;
  await expect(readAs('a.glb', saved)).rejects.toThrow('has been saved as text');
});
