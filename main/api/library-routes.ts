// Changing what the library holds.
import { join } from 'node:path';
import { Hono } from 'hono';
import {
  BrowseRequest,
  FolderRequest,
  IdParams,
  IndexRequest,
  SubfoldersRequest,
  TagRequest,
} from '../../shared/api.ts';
import { overview, subfolders } from '../library/overview.ts';
import { changeTag } from '../library/tags.ts';
import { browseFolder, typedPath } from './browse.ts';
import { checked } from './http.ts';
import { lookUpPaths } from './look-up-paths.ts';
import type { Services } from './services.ts';

export function libraryRoutes({ store, indexer, events }: Services) {
  return new Hono()
    .get('/overview', (c) => c.json(overview(store)))
    .post('/roots', checked('json', FolderRequest), async (c) => {
      const { id, path } = await indexer.add(typedPath(c.req.valid('json').path));
      return c.json({ id, path });
    })
    .delete('/roots/:id', checked('param', IdParams), (c) => {
      indexer.remove(c.req.valid('param').id);
      return c.json({});
    })
    .get(
      '/roots/:id/folders',
      checked('param', IdParams),
      checked('query', SubfoldersRequest),
      (c) => c.json(subfolders(store, c.req.valid('param').id, c.req.valid('query').folder)),
    )
    .post('/samples', async (c) => {
      const { writeSamples } = await import('../samples/write-samples.ts');
      const folder = join(store.folder, 'Samples');
      writeSamples(folder);
      const { id, path } = await indexer.add(folder);
      return c.json({ id, path });
    })
    .post('/scans', checked('json', IndexRequest), async (c) =>
      c.json(await indexer.index(c.req.valid('json').folders.map(typedPath))),
    )
    .post('/watch', (c) => {
      indexer.watch();
      return c.json({});
    })
    .post('/tags', checked('json', TagRequest), (c) => {
      const { action, tag, ids, paths } = c.req.valid('json');
      const files = lookUpPaths(store, paths);
      const assets = [...ids, ...files.flatMap((file) => file.id ?? [])];
      const changed = changeTag(store, action, tag, assets);
      events.emit({ type: 'library', assets });
      return c.json({ changed, files: files.map(({ path, error }) => ({ path, error })) });
    })
    .get('/folders', checked('query', BrowseRequest), async (c) =>
      c.json(await browseFolder(c.req.valid('query').path ?? '~')),
    );
}
