import { Option, type Command } from 'commander';
import { EXISTING_FILE_POLICIES, EXPORT_FORMATS } from '../../shared/choices.ts';
import { run, wholeNumber } from './arguments.ts';

/** The commands that need no library. */
export function addFileCommands(program: Command): void {
  program
    .command('inspect')
    .description('describe one file')
    .argument('<file>')
    .option('--fields', 'decode every chunk')
    .action(run(async () => (await import('./inspect.ts')).inspect));

  program
    .command('thumbnail')
    .description('draw one file')
    .argument('<file>')
    .requiredOption('--out <png>', 'the picture to write')
    .option('--size <pixels>', 'its width and height', wholeNumber(1, 4096), 256)
    .action(run(async () => (await import('./thumbnail.ts')).thumbnail));

  program
    .command('images')
    .description('save every embedded image as a PNG')
    .argument('<paths...>', 'files or folders')
    .requiredOption('--out <dir>', 'the folder to save into')
    .action(run(async () => (await import('./images.ts')).images));

  program
    .command('export')
    .description('convert models in batch')
    .argument('[paths...]', 'files or folders')
    .option('--query <query>', 'also the assets of the library that match')
    .addOption(new Option('--to <format>').choices(EXPORT_FORMATS).makeOptionMandatory())
    .requiredOption('--out <dir>', 'the folder to export into')
    .option('--no-animation', 'export only the rest pose')
    .addOption(
      new Option('--existing <policy>', 'what to do when an output exists')
        .choices(EXISTING_FILE_POLICIES)
        .default('skip'),
    )
    .action(run(async () => (await import('./export.ts')).exportModels));
}
