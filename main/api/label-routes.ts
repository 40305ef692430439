// What has been typed, looked up across assets: to complete a search, or to edit several at once.
import { Hono } from 'hono';
import { FieldValuesRequest, IdsRequest } from '../../shared/requests.ts';
import { fieldValues } from '../library/field-values.ts';
import { sharedLabels } from '../library/shared-labels.ts';
import { checked } from './http.ts';
import type { Services } from './services.ts';

export function labelRoutes({ store }: Services) {
  return new Hono()
    .get('/field-values', checked('query', FieldValuesRequest), (c) => {
      const { field, text } = c.req.valid('query');
      return c.json(fieldValues(store, field, text));
    })
    .post('/shared-labels', checked('json', IdsRequest), (c) =>
      c.json(sharedLabels(store, c.req.valid('json').ids)),
    );
}
