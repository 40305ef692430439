import { realpath } from 'node:fs/promises';
import { answer } from '../../shared/answer.ts';
import type { Root } from '../../shared/api.ts';
import type { FOLDER_ACTIONS } from '../../shared/choices.ts';
import { VitrineError } from '../../shared/problem.ts';
import type { RootChange } from '../../shared/requests.ts';
import { formatCount } from '../../shared/wording.ts';
import type { ApiClient } from '../engine/client.ts';
import { catchUp, connect, connectToIndex } from './connect.ts';
import { namedPath } from './named-path.ts';
import { EXIT, print, printJson, printTable, UsageError, type GlobalOptions } from './terminal.ts';

type Action = (typeof FOLDER_ACTIONS)[number];

export async function folders(
  action: Action | undefined,
  folder: string | undefined,
  values: string[],
  options: GlobalOptions,
): Promise<number> {
  if (action && folder === undefined) throw new UsageError(`Name the folder for "${action}".`);
  if (action !== 'ignore' && values.length !== (action === 'move' ? 1 : 0)) {
    throw new UsageError(
      action === 'move' ? 'Give the old place and the new one.' : 'Name one folder.',
    );
  }
  await using engine = action ? connect(options) : connectToIndex(options);
  if (action && folder !== undefined) {
    await carryOut(engine.api, action, await findRoot(engine.api, folder), values);
    if (action !== 'pause') await catchUp(engine.api);
  }

  const { roots } = await answer(engine.api.overview.$get());
  if (options.json) printJson({ folders: roots });
  else if (roots.length === 0) print('The library has no folders.');
  else printTable([['Folder', 'Models', 'State', 'Ignores'], ...roots.map(toRow)]);
  return EXIT.done;
}

async function findRoot(api: ApiClient, folder: string): Promise<Root> {
  const spellings = [namedPath(folder), await realpath(folder).catch(() => '')];
  const { roots } = await answer(api.overview.$get());
  // A link and the folder that it leads to may both be listed, so the name as typed comes first.
  const [root] = spellings.flatMap((spelling) => roots.filter(({ path }) => path === spelling));
  if (!root)
    throw new VitrineError('not-indexed', `${spellings[0]} is not one of the library's folders.`);
  return root;
}

function carryOut(api: ApiClient, action: Action, root: Root, values: string[]): Promise<unknown> {
  const route = api.roots[':id'];
  const param = { id: String(root.id) };
  const change = (json: RootChange): Promise<unknown> => answer(route.$patch({ param, json }));
  switch (action) {
    case 'remove':
      return answer(route.$delete({ param }));
    case 'pause':
    case 'resume':
      return change({ paused: action === 'pause' });
    case 'move':
      return change({ path: namedPath(values[0]) });
    case 'ignore':
      return change({ ignore: values });
    case 'emptied':
    case 'download':
      return answer(
        route.scan.$post({
          param,
          json: { acceptEmpty: action === 'emptied', download: action === 'download' },
        }),
      );
  }
}

function toRow({ path, assets, state, paused, polled, ignore }: Root): string[] {
  const condition = paused ? 'paused' : state === 'online' && polled ? 'polled' : state;
  return [path, formatCount(assets), condition, ignore.join(' ')];
}
