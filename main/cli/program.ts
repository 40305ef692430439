// The commands and their flags. Each command's code is loaded only when it is called.
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { EXISTING_FILE_POLICIES, EXPORT_FORMATS } from '../../shared/choices.ts';
import { printNotice } from './terminal.ts';

type Handler = (...args: never[]) => number | Promise<number>;

export function buildProgram(): Command {
  const program = new Command('vitrine')
    .description('Index, browse and export 3D models. With no command, opens the app.')
    // With its usual -V, a search for -Vase would print the version.
    .version(manifest.version, '--version')
    .option('--library <dir>', 'the folder that holds the library')
    .option('--json', 'print one JSON value, and nothing else')
    .configureHelp({ showGlobalOptions: true })
    // Its errors quote what was typed, which a wildcard may have filled with any file's name.
    .configureOutput({ outputError: (text) => text.trimEnd().split('\n').forEach(printNotice) })
    .exitOverride();

  program
    .argument('[folders...]', 'folders to add')
    .action(run(async () => (await import('./open.ts')).open));

  program
    .command('serve')
    .description('serve the app to a browser on this machine')
    .argument('[folders...]', 'folders to add')
    .option('--port <number>', 'the port; 0 takes a free one', wholeNumber(0, 65_535), 0)
    .action(run(async () => (await import('./serve.ts')).serve));

  program
    .command('index')
    .description('add folders, and bring the library up to date')
    .argument('[folders...]', 'folders to add')
    .option('--watch', 'keep watching for changes')
    .action(run(async () => (await import('./index.ts')).index));

  program
    .command('search')
    .description('list the assets that match')
    .argument('[query...]', 'words and filters')
    .option('--limit <number>', 'list at most this many', wholeNumber(0, Number.MAX_SAFE_INTEGER))
    // A query can start with a minus sign.
    .allowUnknownOption()
    .action(run(async () => (await import('./search.ts')).search));

  program
    .command('tag')
    .description('change the tags of indexed files')
    .addArgument(new Argument('<action>').choices(['add', 'remove']))
    .argument('<tag>')
    .argument('<files...>')
    .action(run(async () => (await import('./tag.ts')).tag));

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

  return program;
}

/** Calls a handler with the command's arguments and then all options. It gives the exit status. */
function run(load: () => Promise<Handler>): (this: Command) => Promise<void> {
  return async function (this: Command) {
    const handler = await load();
    const args = [...(this.processedArgs as unknown[]), this.optsWithGlobals()];
    process.exitCode = await handler(...(args as never[]));
  };
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const range =
      most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number, ${range}.`);
  };
}
