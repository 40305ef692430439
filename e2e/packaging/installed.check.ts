// For the release workflow, which installs each package and names its app in VITRINE_INSTALLED.
import { test, tryCommand, tryWindow, writeModels } from './trials.ts';

test('the installed app opens, and its command works', async ({ scratch }) => {
  const trial = { scratch, models: writeModels(scratch), env: process.env };
  await tryWindow(process.env.VITRINE_INSTALLED, trial);
  tryCommand(process.env.VITRINE_INSTALLED_COMMAND, trial);
});
