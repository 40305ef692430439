import { answer } from '../../shared/answer.ts';
import { BUILT_IN_PRESETS } from '../../shared/export-settings.ts';
import { connect } from './connect.ts';
import { asFlags, chosenSettings, ownPresets, withDefaults } from './export-settings.ts';
import type { ExportFlags } from './export-settings.ts';
import { EXIT, printJson, printTable, UsageError } from './terminal.ts';

export async function presets(
  action: 'save' | 'delete' | undefined,
  name: string | undefined,
  options: ExportFlags,
): Promise<number> {
  if (action) {
    if (name === undefined) throw new UsageError(`Name the preset to ${action}.`);
    const settings = action === 'save' ? withDefaults(await chosenSettings(options)) : undefined;
    await using engine = connect(options);
    if (settings) await answer(engine.api.presets.$post({ json: { name, settings } }));
    else await answer(engine.api.presets.$delete({ query: { name } }));
  }
  const all = [...BUILT_IN_PRESETS, ...(await ownPresets(options))];
  if (options.json) {
    printJson({
      presets: all.map(({ name, title, settings }) => ({
        name,
        builtIn: title !== undefined,
        settings,
      })),
    });
  } else {
    printTable(all.map(({ name, settings }) => [name, asFlags(settings)]));
  }
  return EXIT.done;
}
