import { basename } from 'node:path';
import { Hono } from 'hono';
import { ExportRequest, IdParams, SaveImagesRequest } from '../../shared/requests.ts';
import { exportBatch, planOutputs, saveImagesBatch } from '../export/batch.ts';
import { assetCards } from '../library/cards.ts';
import { sourcesOf } from './batches.ts';
import { typedPath } from './browse.ts';
import { checked } from './http.ts';
import type { Services } from './services.ts';

export function exportRoutes({ store, batches }: Services) {
  return new Hono()
    .post('/exports/names', checked('json', ExportRequest), (c) => {
      const { ids, ...request } = c.req.valid('json');
      const options = { ...request, destination: typedPath(request.destination) };
      const outputs = planOutputs(sourcesOf(assetCards(store, ids)), options);
      return c.json(outputs.map((path) => basename(path)));
    })
    .post('/exports', checked('json', ExportRequest), (c) => {
      const { ids, ...request } = c.req.valid('json');
      const destination = typedPath(request.destination);
      return c.json(
        batches.start(assetCards(store, ids), destination, (sources, control) =>
          exportBatch(sources, { ...request, destination }, control),
        ),
      );
    })
    .post('/exports/images', checked('json', SaveImagesRequest), (c) => {
      const { ids, ...request } = c.req.valid('json');
      const destination = typedPath(request.destination);
      return c.json(
        batches.start(assetCards(store, ids), destination, async (sources, control) => {
          return (await saveImagesBatch(sources, destination, control)).files;
        }),
      );
    })
    .get('/exports/:id', checked('param', IdParams), (c) =>
      c.json(batches.report(c.req.valid('param').id)),
    )
    .delete('/exports/:id', checked('param', IdParams), (c) => {
      batches.cancel(c.req.valid('param').id);
      return c.json({});
    });
}
