import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { scratch } from '../files/scratch.fixture.ts';
import { terminalIn } from './command.fixture.ts';
import { printJson } from './terminal.ts';

it('escapes control characters and direction overrides in JSON, and keeps its value', () => {
  const name = 'a\x1b\x9b\u202e\u2066\n.cob';
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  printJson(name);
  const [[printed]] = write.mock.calls;
  write.mockRestore();
  expect(printed).toBe('"a\\u001b\\u009b\\u202e\\u2066\\n.cob"\n');
  expect(JSON.parse(printed)).toBe(name);
});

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
