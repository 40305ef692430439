import { answer } from '../../shared/answer.ts';
import {
  builtInPreset,
  DEFAULT_SETTINGS,
  type ExportFormat,
  type ExportSettings,
  type Preset,
} from '../../shared/export-settings.ts';
import { nameKey } from '../files/names.ts';
import { hasPlace, libraryFolder } from '../library/location.ts';
import { UsageError, type GlobalOptions } from './terminal.ts';

export interface ExportFlags extends GlobalOptions, Partial<Omit<ExportSettings, 'format'>> {
  to?: ExportFormat;
  preset?: string;
}

/** What the preset says, and over that what the flags do. */
export async function chosenSettings(
  flags: ExportFlags,
): Promise<Partial<ExportSettings> & Pick<ExportSettings, 'format'>> {
  const preset = flags.preset === undefined ? undefined : await presetNamed(flags.preset, flags);
  const format = flags.to ?? preset?.settings.format;
  if (!format) throw new UsageError('Say what to make of the models, with --to or --preset.');
  const typed = Object.entries(flags).filter(([key]) => key in DEFAULT_SETTINGS);
  return {
    ...preset?.settings,
    ...preset?.otherFormats?.[format],
    ...(Object.fromEntries(typed) as Partial<ExportSettings>),
    format,
  };
}

/** On the command line a folder's tree is kept unless that is turned off. */
export function withDefaults(chosen: Partial<ExportSettings>): ExportSettings {
  return { ...DEFAULT_SETTINGS, layout: 'tree', ...chosen };
}

/** Looking makes no library. */
export async function ownPresets(options: GlobalOptions): Promise<Preset[]> {
  const { absenceOfLibrary } = await import('./library-presence.ts');
  if (!hasPlace(options.library) || absenceOfLibrary(libraryFolder(options.library))) return [];
  const { connect } = await import('./connect.ts');
  await using engine = connect(options);
  return await answer(engine.api.presets.$get());
}

async function presetNamed(name: string, options: GlobalOptions): Promise<Preset> {
  const preset =
    builtInPreset(name) ??
    (await ownPresets(options)).find((it) => nameKey(it.name) === nameKey(name));
  if (preset) return preset;
  throw new UsageError(`There is no preset named "${name}". "vitrine presets" lists them.`);
}

/** The flags that would give these settings. */
export function asFlags({ format, ...settings }: Partial<ExportSettings>): string {
  const defaults = withDefaults({});
  const flags = Object.entries(settings)
    .filter(([key, value]) => value !== defaults[key as keyof ExportSettings])
    .map(([key, value]) => {
      const flag = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      return typeof value === 'boolean' ? `--${value ? '' : 'no-'}${flag}` : `--${flag} ${value}`;
    });
  return [`--to ${format}`, ...flags].join(' ');
}
