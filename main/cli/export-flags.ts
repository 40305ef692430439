// The settings of an export as flags, which `export`, `presets` and `standing` share.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { EXISTING_FILE_POLICIES, EXPORT_FORMATS, EXPORT_LAYOUTS } from '../../shared/choices.ts';
import { COMPRESSIONS, PLACEMENTS, EXPORT_UP_AXES } from '../../shared/conversion.ts';
import {
  BUILT_IN_PRESETS,
  describeRange,
  namePatternProblem,
  SETTING_RANGES,
} from '../../shared/export-settings.ts';
import { METRES_PER_UNIT } from '../../shared/units.ts';
import { wholeNumber } from './arguments.ts';

/** None has a default here, so that a preset can fill in what was not typed. */
export function withExportFlags(command: Command): Command {
  const choice = (flags: string, text: string, choices: readonly string[]): Option =>
    new Option(flags, text).choices(choices);
  const count = (setting: keyof typeof SETTING_RANGES): ((text: string) => number) =>
    wholeNumber(SETTING_RANGES[setting][0], SETTING_RANGES[setting][1]);
  const presets = BUILT_IN_PRESETS.map(({ name }) => name).join(', ');

  return command
    .addOption(choice('--to <format>', 'what to make of each model', EXPORT_FORMATS))
    .option('--preset <name>', `${presets}, or one of your own; flags override it`)
    .addOption(choice('--unit <unit>', 'of the numbers written', Object.keys(METRES_PER_UNIT)))
    .option('--scale <factor>', 'multiply every length', scale)
    .addOption(choice('--up <axis>', 'the axis that points up', EXPORT_UP_AXES))
    .addOption(choice('--place <where>', 'centre it, or stand it on the ground', PLACEMENTS))
    .option('--merge', 'merge the meshes')
    .option('--no-merge', 'keep them apart')
    .option('--animation', 'keep the animation')
    .option('--no-animation', 'export only the rest pose')
    .option('--hidden', 'take in hidden objects')
    .option('--no-hidden', 'leave them out')
    .option('--max-texture-size <pixels>', 'shrink larger textures', count('maxTextureSize'))
    .addOption(choice('--compression <kind>', "of a glTF's geometry", COMPRESSIONS))
    .option('--max-triangles <count>', 'simplify a model that has more', count('maxTriangles'))
    .option('--size <pixels>', 'the width and height of a PNG', count('size'))
    .addOption(choice('--layout <layout>', 'keep the folder tree, or flatten it', EXPORT_LAYOUTS))
    .option('--name <pattern>', 'of each output, from {name}, {ext} and {folder}', namePattern)
    .addOption(choice('--existing <policy>', 'for an output that exists', EXISTING_FILE_POLICIES));
}

function scale(text: string): number {
  const [least, most] = SETTING_RANGES.scale;
  if (Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be ${describeRange('scale')}.`);
}

function namePattern(text: string): string {
  const problem = namePatternProblem(text);
  if (problem) throw new InvalidArgumentError(problem);
  return text;
}
