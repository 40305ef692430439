// A model of several files appears whole or not at all.
import { createHash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../../files/scratch.fixture.ts';
import { inThisProcess as runner } from '../../workers/job.ts';
import { contentsOf } from './batch.fixture.ts';
import { Inputs } from './inputs.ts';
import { Publisher, type Policy } from './publisher.ts';
import { Staging } from './staging.ts';

const NEW = { 'a.gltf': 'new model', 'a.bin': 'new data', 'textures/t.png': 'picture' };
const OLD = { 'a.gltf': 'old model', 'a.bin': 'old data' };

async function publish(out: string, policy: Policy, files = NEW, meddle = (drafts) => drafts) {
  using staging = new Staging(out);
  const drafts = Object.entries(files).map(([name, text]) => {
    const file = staging.newPath();
    writeFileSync(file, text);
    const sha256 = createHash('sha256').update(text).digest('hex');
    return { file, path: join(out, name), size: text.length, sha256, isShared: name.includes('/') };
  });
  meddle(drafts);
  return await new Publisher(staging, new Inputs([], { runner })).publish(drafts, policy);
}

it.each([0, 1, 2])('puts all back when file %i of a replacement fails', async (index) => {
  const out = scratch(OLD);
  const failing = publish(out, 'replace', NEW, (drafts) => rmSync(drafts[index].file));
  await expect(failing).rejects.toMatchObject({ code: 'unwritable' });
  expect(contentsOf(out)).toEqual(OLD);
  await publish(out, 'replace');
  expect(contentsOf(out)).toEqual(NEW);
});

it('finishes a model whose parts a killed run has left', async () => {
  const out = scratch({ 'a.bin': NEW['a.bin'] });
  expect(await publish(out, 'skip')).toMatchObject({ status: 'done' });
  expect(contentsOf(out)).toEqual(NEW);
});

it("writes none of a model when another's file has the name of a part", async () => {
  const out = scratch({ 'a.bin': 'mine' });
  expect(await publish(out, 'skip')).toMatchObject({ status: 'skipped' });
  expect(contentsOf(out)).toEqual({ 'a.bin': 'mine' });
});

it('keeps a shared texture that has been retouched, and says so', async () => {
  const out = scratch({ 'textures/t.png': 'retouched' });
  expect(await publish(out, 'skip')).toMatchObject({
    status: 'done',
    warnings: [{ code: 'output-exists' }],
  });
  expect(contentsOf(out)).toEqual({ ...NEW, 'textures/t.png': 'retouched' });
});

it('refuses a path outside the destination', async () => {
  const around = scratch();
  const failing = publish(join(around, 'out'), 'replace', { ...NEW, '../escaped.png': 'x' });
  await expect(failing).rejects.toThrow('outside the destination');
  expect(contentsOf(around)).toEqual({});
});
