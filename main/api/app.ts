import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { streamSSE } from 'hono/streaming';
import type { EngineEvent } from '../../shared/api.ts';
import { VitrineError } from '../../shared/problem.ts';
import { assetRoutes } from './asset-routes.ts';
import { editRoutes } from './edit-routes.ts';
import { exportRoutes } from './export-routes.ts';
import { failureResponse } from './failure-response.ts';
import { labelRoutes } from './label-routes.ts';
import { libraryRoutes } from './library-routes.ts';
import { savedExportRoutes } from './saved-export-routes.ts';
import type { Services } from './services.ts';
import { textureRoutes } from './texture-routes.ts';
import { uploadRoutes } from './upload-routes.ts';

export type Api = ReturnType<typeof createApi>;

/** The engine's routes. Whoever serves them checks the caller's token first. */
export function createApi(services: Services) {
  return new Hono()
    .basePath('/api')
    .route('/', libraryRoutes(services))
    .route('/', assetRoutes(services))
    .route('/', editRoutes(services))
    .route('/', labelRoutes(services))
    .route('/', uploadRoutes(services))
    .route('/', textureRoutes(services))
    .route('/', exportRoutes(services))
    .route('/', savedExportRoutes(services))
    .get('/events', (c) =>
      streamSSE(c, async (stream) => {
        const { events, indexer } = services;
        const send = (event: EngineEvent): void =>
          void stream.writeSSE({ data: JSON.stringify(event) });
        const sendProgress = (): void => send({ type: 'progress', ...indexer.progress });
        const unsubscribe = events.subscribe((event) => {
          send(event);
          if (event.type === 'library') sendProgress();
        });
        // A client may leave before the first write is done.
        const left = new Promise<void>((resolve) => stream.onAbort(resolve));
        await stream.write('retry: 500\n\n');
        sendProgress();
        await left;
        unsubscribe();
      }),
    )
    .notFound(() => failureResponse(new VitrineError('not-found', 'There is no such route.')))
    .onError((error) =>
      failureResponse(
        error instanceof HTTPException ? new VitrineError('invalid-request', error.message) : error,
      ),
    );
}
