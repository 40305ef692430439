import { Hono } from 'hono';
import { OwnPreset, PresetName, StandingRequest } from '../../shared/export-requests.ts';
import { VitrineError } from '../../shared/problem.ts';
import { IdParams } from '../../shared/requests.ts';
import { deletePreset, listPresets, putPreset } from '../library/export-presets.ts';
import { checked } from './http.ts';
import type { Services } from './services.ts';
import { typedPath } from './typed-path.ts';

/** What the library keeps for later exports. */
export function savedExportRoutes({ store, standing, events }: Services) {
  const saved = <T>(answer: T): T => {
    // That is the cue for a backup.
    events.emit({ type: 'library', assets: [] });
    return answer;
  };
  return new Hono()
    .get('/presets', (c) => c.json(listPresets(store)))
    .post('/presets', checked('json', OwnPreset), (c) => {
      putPreset(store, c.req.valid('json'));
      return c.json(saved(listPresets(store)));
    })
    .delete('/presets', checked('query', PresetName), (c) => {
      const { name } = c.req.valid('query');
      if (deletePreset(store, name)) return c.json(saved(listPresets(store)));
      throw new VitrineError('not-found', `You have no preset named "${name}".`);
    })
    .get('/standing-exports', (c) => c.json(standing.list()))
    .post('/standing-exports', checked('json', StandingRequest), (c) => {
      const { folder, destination, settings } = c.req.valid('json');
      const request = { folder: typedPath(folder), destination: typedPath(destination), settings };
      return c.json(saved({ id: standing.add(request) }));
    })
    .post('/standing-exports/run', async (c) => {
      await standing.run();
      return c.json(standing.list());
    })
    .post('/standing-exports/:id/check', checked('param', IdParams), (c) => {
      standing.recheck(c.req.valid('param').id);
      return c.json({});
    })
    .delete('/standing-exports/:id', checked('param', IdParams), (c) => {
      standing.remove(c.req.valid('param').id);
      return c.json(saved({}));
    });
}
