// The commands and their flags. Each command's code is loaded only when it is called.
import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { run, wholeNumber } from './arguments.ts';
import { addExportCommands } from './export-commands.ts';
import { addFileCommands } from './file-commands.ts';
import { addLibraryCommands } from './library-commands.ts';
import { printNotice } from './terminal.ts';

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
    .argument('[paths...]', 'folders to add, and models to show')
    .action(run(async () => (await import('./open.ts')).open));

  program
    .command('serve')
    .description('serve the app to a browser on this machine')
    .argument('[folders...]', 'folders to add')
    .option('--port <number>', 'the port; 0 takes a free one', wholeNumber(0, 65_535), 0)
    .action(run(async () => (await import('./serve.ts')).serve));

  addLibraryCommands(program);
  addFileCommands(program);
  addExportCommands(program);
  return program;
}
