// What a person types: changing it, taking that back, and carrying it to another library.
import { Hono } from 'hono';
import {
  AnswerRequest,
  IdParams,
  ImportRequest,
  LabelRequest,
  ShelfRequest,
} from '../../shared/requests.ts';
import { parseTypedData } from '../../shared/typed-data.ts';
import { exportTypedData } from '../library/data-export.ts';
import { importEdit } from '../library/data-import.ts';
import { assetsOf, labelEdit, shelfEdit, type Edit } from '../library/edits.ts';
import { answerEdit, listQuestions } from '../library/questions.ts';
import { checked } from './http.ts';
import { lookUpPaths } from './look-up-paths.ts';
import { placeRoots } from './place-roots.ts';
import type { Services } from './services.ts';

export function editRoutes({ store, indexer, events, history }: Services) {
  const announce = (edit?: Edit): { changed: number } => {
    const assets = edit ? assetsOf(edit) : [];
    events.emit({ type: 'library', assets });
    return { changed: assets.length };
  };
  const apply = (edit: Edit): { changed: number } => {
    history.apply(edit);
    return announce(edit);
  };

  return new Hono()
    .post('/labels', checked('json', LabelRequest), (c) => {
      const { change, ids, paths } = c.req.valid('json');
      const files = lookUpPaths(store, paths);
      const { changed } = apply(
        labelEdit(store, change, [...ids, ...files.flatMap(({ id }) => id ?? [])]),
      );
      return c.json({ changed, files: files.map(({ path, error }) => ({ path, error })) });
    })
    .post('/shelves', checked('json', ShelfRequest), (c) =>
      c.json(apply(shelfEdit(store, c.req.valid('json')))),
    )
    .post('/undo', (c) => c.json(announce(history.undo())))
    .post('/redo', (c) => c.json(announce(history.redo())))
    .get('/questions', (c) => c.json(listQuestions(store)))
    .post('/questions/:id', checked('param', IdParams), checked('json', AnswerRequest), (c) =>
      c.json(apply(answerEdit(store, c.req.valid('param').id, c.req.valid('json').asset))),
    )
    .get('/data', (c) => c.json(exportTypedData(store)))
    .post('/data', checked('json', ImportRequest), async (c) => {
      const { data, moves } = c.req.valid('json');
      const placed = await placeRoots(store, indexer, parseTypedData(data), moves);
      // Two transactions, so that the edit becomes a step to undo only once it is on the disk.
      const { edit, report } = store.transaction(() => importEdit(store, placed));
      apply(edit);
      return c.json(report);
    });
}
