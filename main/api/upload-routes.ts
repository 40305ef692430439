// A model that is dropped on a browser, which tells no path. Its bytes come with each request, and
// are kept only until that is answered.
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import * as v from 'valibot';
import { LIMITS } from '../../shared/limits.ts';
import { toFailure, VitrineError } from '../../shared/problem.ts';
import { formatBytes } from '../../shared/wording.ts';
import { safeStem } from '../files/names.ts';
import { bytesResponse, checked } from './http.ts';
import { previewModel, summariseModel } from './jobs.ts';
import type { Services } from './services.ts';

const PartParams = v.object({ part: v.picklist(['summary', 'preview', 'animation']) });

export function uploadRoutes({ runner }: Services) {
  const limit = bodyLimit({
    maxSize: LIMITS.uploadBytes,
    onError() {
      throw new VitrineError(
        'too-large',
        `At most ${formatBytes(LIMITS.uploadBytes)} can be sent.`,
      );
    },
  });

  return new Hono().post('/uploads/:part', limit, checked('param', PartParams), async (c) => {
    const { part } = c.req.valid('param');
    const form = await c.req.formData().catch(() => new FormData());
    const files = form.getAll('file').filter((it) => typeof it !== 'string');
    if (files.length === 0) throw new VitrineError('invalid-request', 'No file was sent.');
    const options = { urgent: true, signal: c.req.raw.signal, bytes: files[0].size };
    return whileOnDisk(files, async (path) => {
      if (part === 'summary')
        return Response.json(await runner.run(summariseModel, { path }, options));
      const glb = await runner.run(
        previewModel,
        { path, animation: part === 'animation' },
        options,
      );
      return bytesResponse(glb, 'model/gltf-binary');
    });
  });
}

/** Gives `work` the path of the first file, with the others beside it. */
async function whileOnDisk<T>(files: File[], work: (path: string) => Promise<T>): Promise<T> {
  const top = await mkdtemp(join(tmpdir(), 'vitrine-upload-'));
  // Textures are also sought above a model, where nothing must be found.
  const folder = join(top, 'dropped', 'files');
  const pathOf = ({ name }: File): string => join(folder, safeStem(name));
  try {
    await mkdir(folder, { recursive: true });
    for (const file of files.toReversed()) await writeFile(pathOf(file), file.stream());
    return await work(pathOf(files[0]));
  } catch (error) {
    const { code, message } = toFailure(error);
    throw new VitrineError(code, message.replaceAll(folder + sep, ''));
  } finally {
    await rm(top, { recursive: true, force: true });
  }
}
