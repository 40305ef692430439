// What only the desktop app's own process may ask, because a path is part of the question. These
// lie outside `/api`, which is all that is passed on from a page.
import { basename, join } from 'node:path';
import { Hono } from 'hono';
import * as v from 'valibot';
import { IdParams, Path } from '../../shared/requests.ts';
import { splitArchivePath } from '../files/archive.ts';
import { safeStem } from '../files/names.ts';
import { readWholeFile, sizeOf } from '../files/read-file.ts';
import { writeWholeFile } from '../files/write-file.ts';
import { READERS } from '../formats/registry.ts';
import { assetCard } from '../library/cards.ts';
import type { JobOptions } from '../workers/job.ts';
import { createApi } from './app.ts';
import { failureResponse } from './failure-response.ts';
import { bytesResponse, checked } from './http.ts';
import { previewModel, summariseModel } from './jobs.ts';
import { lookUpPaths } from './look-up-paths.ts';
import type { Services } from './services.ts';

const FileRequest = v.object({ path: Path });
const FilesRequest = v.object({ paths: v.array(Path) });
const PreviewRequest = v.object({ path: Path, animation: v.boolean() });
const UnpackRequest = v.object({ folder: Path });

export type ShellApi = ReturnType<typeof shellRoutes>;

/** All that the engine answers on its socket. */
export function socketRoutes(services: Services) {
  const api = createApi(services);
  return new Hono().route('/', shellRoutes(services)).notFound((c) => api.fetch(c.req.raw));
}

function shellRoutes({ store, runner }: Services) {
  const urgently = ({ signal }: Request, path: string): JobOptions => {
    return { urgent: true, signal, bytes: sizeOf(path) };
  };

  return new Hono()
    .basePath('/shell')
    .get('/extensions', (c) => c.json(READERS.flatMap(({ extensions }) => extensions)))
    .post('/look-up', checked('json', FilesRequest), (c) =>
      c.json(lookUpPaths(store, c.req.valid('json').paths)),
    )
    .post('/summary', checked('json', FileRequest), async (c) => {
      const { path } = c.req.valid('json');
      const file = { path, library: store.folder };
      return Response.json(await runner.run(summariseModel, file, urgently(c.req.raw, path)));
    })
    .post('/preview', checked('json', PreviewRequest), async (c) => {
      const input = { ...c.req.valid('json'), library: store.folder };
      const glb = await runner.run(previewModel, input, urgently(c.req.raw, input.path));
      return bytesResponse(glb, 'model/gltf-binary');
    })
    .post('/originals/:id', checked('param', IdParams), checked('json', UnpackRequest), (c) => {
      const { id, path } = assetCard(store, c.req.valid('param').id);
      if (!splitArchivePath(path)) return c.json({ path });
      // Other programs can't reach into an archive, so they get a copy.
      const copy = join(c.req.valid('json').folder, String(id), safeStem(basename(path)));
      writeWholeFile(copy, readWholeFile(path), true);
      return c.json({ path: copy });
    })
    .onError((error) => failureResponse(error));
}
