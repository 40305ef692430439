import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { NO_KNOWLEDGE } from '../textures/knowledge.ts';
import { contentVersion, Dependencies } from './dependencies.ts';

it('looks again for a missing file only if its folder changed during the search', async () => {
  const [quiet, changed] = [scratch(), scratch()];
  await sleep(50);
  const dependencies = new Dependencies(NO_KNOWLEDGE);
  mkdirSync(join(changed, 'art'));
  const report = { reference: 'art/oak.png', role: 'color', status: 'missing' };
  dependencies.add({ report, scope: '', awaited: [quiet, changed] });

  const { polled } = dependencies.finish();
  const due = polled.filter(({ path, version }) => version !== contentVersion(statSync(path)));
  expect(due.map(({ path }) => path)).toEqual([changed]);
});
