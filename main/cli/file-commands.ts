import type { Command } from 'commander';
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
    .argument('<paths...>', 'files, folders or ZIP archives')
    .requiredOption('--out <dir>', 'the folder to save into')
    .action(run(async () => (await import('./images.ts')).images));
}
