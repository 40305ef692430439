// The library's folders, and what is known of it as a whole.
import { join } from 'node:path';
import { Hono } from 'hono';
import {
  BrowseRequest,
  FolderRequest,
  IdParams,
  IndexRequest,
  RescanRequest,
  RootChange,
  SubfoldersRequest,
} from '../../shared/requests.ts';
import { afterMove } from '../files/paths.ts';
import { realPath } from '../files/stats.ts';
import { overview, setNotice } from '../library/overview.ts';
import { listRoots } from '../library/roots.ts';
import { listOrders } from '../library/standing-exports.ts';
import { subfolders } from '../library/subfolders.ts';
import { browseFolder } from './browse.ts';
import { checked } from './http.ts';
import type { Services } from './services.ts';
import { typedPath } from './typed-path.ts';

export function libraryRoutes({ store, indexer, events, history, standing }: Services) {
  return new Hono()
    .get('/overview', (c) => c.json({ ...overview(store), ...history.titles }))
    .delete('/notice', (c) => {
      setNotice(store, null);
      events.emit({ type: 'library', assets: [] });
      return c.json({});
    })
    .post('/roots', checked('json', FolderRequest), async (c) => {
      const { id, path } = await indexer.add(typedPath(c.req.valid('json').path));
      return c.json({ id, path });
    })
    .patch('/roots/:id', checked('param', IdParams), checked('json', RootChange), async (c) => {
      const change = c.req.valid('json');
      const path = change.path && typedPath(change.path);
      const { id } = c.req.valid('param');
      const before = listRoots(store).find((it) => it.id === id);
      const root = await indexer.change(id, { ...change, path });
      if (path && before)
        standing.followMoves(listOrders(store), (it) => afterMove(it, before.path, realPath(path)));
      return c.json(root);
    })
    .delete('/roots/:id', checked('param', IdParams), (c) => {
      indexer.remove(c.req.valid('param').id);
      return c.json({});
    })
    .post(
      '/roots/:id/scan',
      checked('param', IdParams),
      checked('json', RescanRequest),
      async (c) => {
        await indexer.rescan(c.req.valid('param').id, c.req.valid('json'));
        return c.json({});
      },
    )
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
    .post('/scans', checked('json', IndexRequest), async (c) => {
      const { folders, retry } = c.req.valid('json');
      return c.json(await indexer.index(folders.map(typedPath), retry));
    })
    .post('/watch', (c) => {
      indexer.watch();
      return c.json({});
    })
    .get('/folders', checked('query', BrowseRequest), async (c) =>
      c.json(await browseFolder(c.req.valid('query').path ?? '~')),
    );
}
