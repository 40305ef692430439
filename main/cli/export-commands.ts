import { Argument, type Command } from 'commander';
import { run } from './arguments.ts';
import { withExportFlags } from './export-flags.ts';

export function addExportCommands(program: Command): void {
  withExportFlags(program.command('export'))
    .description('convert models in batch')
    .argument('[paths...]', 'files, folders or ZIP archives')
    .option('--query <query>', 'also the assets of the library that match')
    .requiredOption('--out <dir>', 'the folder to export into, or the ZIP to collect into')
    .option('--dry-run', 'list the planned names, and write nothing')
    .option('--report <file>', 'also save the report, as .json or .csv')
    .action(run(async () => (await import('./export.ts')).exportModels));

  withExportFlags(program.command('presets'))
    .description('list the export presets, or change your own')
    .addArgument(new Argument('[action]').choices(['save', 'delete']))
    .argument('[name]')
    .action(run(async () => (await import('./presets.ts')).presets));

  withExportFlags(program.command('standing'))
    .description('list, change or run the exports that folders get by themselves')
    .addArgument(new Argument('[action]').choices(['add', 'remove', 'run']))
    .argument('[folder]', 'a folder of the library')
    .option('--out <dir>', 'the folder to export into')
    .action(run(async () => (await import('./standing.ts')).standing));
}
