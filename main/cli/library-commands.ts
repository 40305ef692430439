import { Argument, Option, type Command } from 'commander';
import { FOLDER_ACTIONS, SORT_KEYS } from '../../shared/choices.ts';
import { TEXTURE_STATUSES } from '../../shared/textures.ts';
import { collect, run, wholeNumber } from './arguments.ts';

export function addLibraryCommands(program: Command): void {
  program
    .command('index')
    .description('add folders, and bring the library up to date')
    .argument('[folders...]', 'folders to add')
    .option('--watch', 'keep watching for changes')
    .option('--retry', 'also read again the files that failed')
    .action(run(async () => (await import('./index.ts')).index));

  program
    .command('search')
    .description('list the assets that match')
    .argument('[query...]', 'words and filters')
    .option('--limit <number>', 'list at most this many', wholeNumber(0, Number.MAX_SAFE_INTEGER))
    .option('--offset <number>', 'pass over this many', wholeNumber(0, Number.MAX_SAFE_INTEGER))
    .addOption(new Option('--sort <key>').choices(SORT_KEYS).default('name'))
    .option('--reverse', 'turn the order round')
    // A query can start with a minus sign.
    .allowUnknownOption()
    .action(run(async () => (await import('./search.ts')).search));

  program
    .command('tag')
    .description('change the tags of indexed files')
    .addArgument(new Argument('<action>').choices(['add', 'remove']))
    .argument('<tag>')
    .argument('<files...>')
    .action(run(async () => (await import('./label.ts')).tag));

  program
    .command('collection')
    .description('put indexed files into a collection, or take them out')
    .addArgument(new Argument('<action>').choices(['add', 'remove']))
    .argument('<name>')
    .argument('<files...>')
    .action(run(async () => (await import('./label.ts')).collection));

  program
    .command('set')
    .description('change the fields of indexed files; a rating of 0, or no text, clears one')
    .argument('<files...>')
    .option('--rating <stars>', 'from 0 to 5', wholeNumber(0, 5))
    .option('--notes <text>')
    .option('--author <text>')
    .option('--licence <text>')
    .option('--source <text>')
    .action(run(async () => (await import('./label.ts')).set));

  program
    .command('folders')
    .description("list the library's folders, or change one")
    .addArgument(new Argument('[action]').choices(FOLDER_ACTIONS))
    .argument('[folder]')
    .argument('[values...]', 'for move, the new place; for ignore, the patterns')
    .action(run(async () => (await import('./folders.ts')).folders));

  program
    .command('textures')
    .description('list the files that models refer to, and where they were found')
    .argument('[query...]', 'only those of the models that match')
    .addOption(new Option('--status <status>').choices(TEXTURE_STATUSES))
    .action(run(async () => (await import('./textures.ts')).textures));

  program
    .command('relink')
    .description("say which file one of a model's references stands for")
    .argument('<model>')
    .argument('<reference>', 'as it is stored, or only its name')
    .argument('<file>', 'or "none", to forget the relink')
    .option('--all', "also mend all other references that the file's folder satisfies")
    .action(run(async () => (await import('./textures.ts')).relink));

  program
    .command('locate')
    .description('mend all the references that a folder satisfies')
    .argument('<folder>')
    .option('--query <query>', 'only those of the models that match')
    .option('--dry-run', 'list them, and change nothing')
    .action(run(async () => (await import('./textures.ts')).locate));

  program
    .command('texture-folders')
    .description('list the rules and search folders for textures, or change one')
    .addArgument(new Argument('[action]').choices(['add', 'remove']))
    .argument('[folder]')
    .option('--prefix <old>', 'a rule: references that start so lead into the folder')
    .action(run(async () => (await import('./textures.ts')).textureFolders));

  program
    .command('questions')
    .description('list the labelled files that are gone and may be another, or answer for one')
    .argument('[gone]', 'the path that it had')
    .argument('[file]', 'the file that it is now, or "none"')
    .action(run(async () => (await import('./questions.ts')).questions));

  program
    .command('data')
    .description('export or import all that you have typed, as JSON')
    .addArgument(new Argument('<action>').choices(['export', 'import']))
    .argument('<file>')
    .option('--moved <old=new>', 'for import: where a folder is now; can be repeated', collect)
    .action(run(async () => (await import('./data.ts')).data));

  program
    .command('catalogue')
    .description('write a table of the assets, as CSV')
    .option('--query <query>', 'only those that match')
    .requiredOption('--out <csv>', 'the file to write')
    .action(run(async () => (await import('./data.ts')).catalogue));

  program
    .command('library')
    .description('print where the library is')
    .action(run(async () => (await import('./library.ts')).library));
}
