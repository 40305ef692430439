import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { terminalIn } from './command.fixture.ts';

it("keeps control characters in the engine's own complaints off the terminal", async () => {
  const folder = scratch({ '\x1b[2J/library.db': 'garbage '.repeat(1000) });
  const { run } = terminalIn(folder, { VITRINE_LIBRARY: join(folder, '\x1b[2J') });
  const { stderr } = await run('folders');
  expect(stderr).toContain('[2J');
  expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);
});

it('says why a model that is named cannot be shown without a window', async () => {
  const { run } = terminalIn(scratch({ 'a.cob': '' }));
  expect(await run('a.cob')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("There is no display, so a.cob can't be shown."),
  });
});
