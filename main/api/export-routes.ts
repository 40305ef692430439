import { Hono } from 'hono';
import {
  BatchChange,
  ExportRequest,
  OwnPreset,
  PresetName,
  ReportRequest,
  SaveImagesRequest,
  StandingRequest,
} from '../../shared/export-requests.ts';
import { VitrineError } from '../../shared/problem.ts';
import { IdParams } from '../../shared/requests.ts';
import { REPORT_TYPES, reportText } from '../export/batch/report.ts';
import { relativePath } from '../files/paths.ts';
import { deletePreset, listPresets, putPreset } from '../library/export-presets.ts';
import { typedPath } from './browse.ts';
import { exportTask, imagesTask, planRequest, sourcesOf, summarise } from './export-tasks.ts';
import { bytesResponse, checked } from './http.ts';
import type { Services } from './services.ts';

export function exportRoutes({ store, batches }: Services) {
  return new Hono()
    .post('/exports/names', checked('json', ExportRequest), async (c) => {
      const { plan } = await planRequest(store, c.req.valid('json'));
      return c.json(plan.items.map(({ output }) => relativePath(plan.folder, output)));
    })
    .post('/exports/plan', checked('json', ExportRequest), async (c) => {
      const { signal } = c.req.raw;
      const { plan } = await planRequest(store, c.req.valid('json'), signal);
      return c.json(await summarise(plan, signal));
    })
    .post('/exports', checked('json', ExportRequest), async (c) =>
      c.json(batches.start(exportTask(await planRequest(store, c.req.valid('json'))))),
    )
    .post('/exports/images', checked('json', SaveImagesRequest), async (c) => {
      const { ids, destination } = c.req.valid('json');
      return c.json(batches.start(imagesTask(await sourcesOf(store, ids), typedPath(destination))));
    })
    .get('/exports', (c) => c.json(batches.running()))
    .get('/exports/:id', checked('param', IdParams), (c) =>
      c.json(batches.report(c.req.valid('param').id)),
    )
    .get(
      '/exports/:id/report',
      checked('param', IdParams),
      checked('query', ReportRequest),
      (c) => {
        const { as } = c.req.valid('query');
        const text = reportText(batches.report(c.req.valid('param').id).files, as);
        return bytesResponse(Buffer.from(text), REPORT_TYPES[as]);
      },
    )
    .patch('/exports/:id', checked('param', IdParams), checked('json', BatchChange), (c) =>
      c.json(batches.setPaused(c.req.valid('param').id, c.req.valid('json').paused)),
    )
    .post('/exports/:id/retry', checked('param', IdParams), (c) =>
      c.json(batches.retry(c.req.valid('param').id)),
    )
    .delete('/exports/:id', checked('param', IdParams), (c) => {
      batches.cancel(c.req.valid('param').id);
      return c.json({});
    });
}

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
