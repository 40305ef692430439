// Finding and repairing textures, and the problems that remain. No route here gives a file's bytes.
import { realpath } from 'node:fs/promises';
import { Hono } from 'hono';
import {
  DismissRequest,
  OfferRequest,
  ReferencesRequest,
  RelinkRequest,
  RuleRequest,
  SearchRequest,
  TextureFolderRequest,
} from '../../shared/requests.ts';
import { checkedFolder } from '../indexer/checked-folder.ts';
import { countProblems, dismissalEdit } from '../library/problems.ts';
import { referencesOf } from '../library/references.ts';
import { relinkEdit } from '../library/relinks.ts';
import { findAssetIds } from '../library/search.ts';
import {
  findTextureFolder,
  listTextureFolders,
  textureFolderEdit,
} from '../library/texture-folders.ts';
import { applyEdit } from './editing.ts';
import { checked } from './http.ts';
import { offerOf } from './offering.ts';
import { checkedRelinks } from './relinking.ts';
import type { Services } from './services.ts';
import { typedPath } from './typed-path.ts';

export function textureRoutes(services: Services) {
  const { store } = services;

  /** A folder that is gone can still be removed. */
  const knownFolder = async (path: string): Promise<string> =>
    findTextureFolder(store, { path }) ? path : realpath(path).catch(() => path);

  return new Hono()
    .get('/references', checked('query', ReferencesRequest), (c) => {
      const { status, ...search } = c.req.valid('query');
      const references = referencesOf(store, findAssetIds(store, search));
      return c.json(references.filter((it) => it.status === (status ?? it.status)));
    })
    .post('/relinks', checked('json', RelinkRequest), async (c) => {
      const relinks = await checkedRelinks(services, c.req.valid('json').relinks);
      return c.json(applyEdit(services, relinkEdit(store, relinks)));
    })
    .post('/relinks/offer', checked('json', OfferRequest), async (c) =>
      c.json(await offerOf(store, c.req.valid('json'), c.req.raw.signal)),
    )
    .get('/texture-folders', (c) => c.json(listTextureFolders(store)))
    .get('/texture-folders/rule', checked('query', RuleRequest), (c) =>
      c.json({ rule: findTextureFolder(store, { ...c.req.valid('query'), path: '' }) }),
    )
    .post('/texture-folders', checked('json', TextureFolderRequest), async (c) => {
      const change = c.req.valid('json');
      const find = change.action === 'add' ? checkedFolder : knownFolder;
      const path = await find(typedPath(change.path));
      applyEdit(services, textureFolderEdit(store, { ...change, path }));
      return c.json(listTextureFolders(store));
    })
    .get('/problems', checked('query', SearchRequest), (c) =>
      c.json(countProblems(store, c.req.valid('query'))),
    )
    .post('/problems', checked('json', DismissRequest), (c) =>
      c.json(applyEdit(services, dismissalEdit(store, c.req.valid('json')))),
    );
}
