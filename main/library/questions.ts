// Labelled files that are gone, and the files that might be them. Only the person can say.
import { basename, join, sep } from 'node:path';
import { MOST_QUESTIONS, type Question } from '../../shared/api.ts';
import { VitrineError } from '../../shared/problem.ts';
import { counted } from '../../shared/wording.ts';
import { assetCard } from './cards.ts';
import { carried } from './carried-relinks.ts';
import { newEdit, planLabels, type Edit } from './edits.ts';
import { findLabel, labelsOf, toRepairs, type Label } from './labels.ts';
import type { Store } from './store.ts';

const MOST_CANDIDATES = 20;

/** Until its round ends, a file may still be matched without asking. */
const IS_CANDIDATE = 'here.present AND here.arrived_in < (SELECT round FROM state)';

/** There is nothing to ask about a file that has all the same labels already. */
const LACKS_A_LABEL = `EXISTS (SELECT kind, key, value FROM labels WHERE asset_id = gone.id AND kind != 'dismissed'
                               EXCEPT SELECT kind, key, value FROM labels WHERE asset_id = here.id)`;

/** Removing a folder raises no question about the copies that were in the library beside it. */
const MAY_SUCCEED = '(NOT removed OR here.arrived_in >= gone.departed_in)';

/**
 * SQLite takes each side of the OR in turn, by its index. So the file at the same path comes first,
 * and one find ends a search among thousands of copies.
 */
const CANDIDATES = `FROM assets AS here WHERE (
    (here.root_id = gone.root_id AND here.path = gone.path AND here.present)
    OR (here.root_id = gone.root_id AND here.path = gone.former_path AND here.present
        AND here.arrived_in > gone.arrived_in)
    OR (here.content_hash = gone.content_hash AND here.present = 1)
  ) AND ${IS_CANDIDATE} AND ${MAY_SUCCEED} AND ${LACKS_A_LABEL}`;

const OPEN = `FROM assets AS gone JOIN roots ON roots.id = gone.root_id
  WHERE NOT gone.present AND NOT gone.answered
    AND gone.departed_in < (SELECT round FROM state) AND EXISTS (SELECT 1 ${CANDIDATES})`;

interface OpenQuestion {
  id: number;
  path: string;
  candidates: [id: number, hasSameBytes: number][];
}

export function countQuestions(store: Store): number {
  return store.count(`SELECT count(*) ${OPEN}`);
}

/** The first few, of all or of those that may be about the file at an absolute path. */
export function listQuestions(store: Store, about?: string): Question[] {
  const clauses = `AND (@about IS NULL OR substr(@about, -length(gone.path)) = gone.path)
                   ORDER BY gone.id LIMIT ${MOST_QUESTIONS}`;
  const rows = openQuestions(store, clauses, { about: about?.replaceAll(sep, '/') ?? null });
  return rows.map(({ id, path, candidates }) => ({
    id,
    path,
    data: describe(labelsOf(store, [id])),
    candidates: candidates.map(([candidate, isSame]) => ({
      id: candidate,
      path: assetCard(store, candidate).path,
      reason: isSame ? 'same-bytes' : 'same-path',
    })),
  }));
}

/** The questions whose only candidate has the same bytes, and could be no other lost file. */
export function exactMatches(store: Store): [question: number, asset: number][] {
  const questions = openQuestions(store);
  const claims = Map.groupBy(
    questions.flatMap(({ candidates }) => candidates),
    ([id]) => id,
  );
  return questions.flatMap(({ id, candidates: [[asset, isSame], ...others] }) =>
    isSame && others.length === 0 && claims.get(asset)?.length === 1 ? [[id, asset]] : [],
  );
}

function openQuestions(store: Store, clauses = '', values: object = {}): OpenQuestion[] {
  const rows = store.all<{ id: number; root: string; path: string; candidates: string }>(
    `SELECT gone.id, roots.path AS root, gone.path,
       (SELECT json_group_array(json_array(id, same)) FROM (
          SELECT here.id, here.content_hash IS gone.content_hash AS same ${CANDIDATES} LIMIT ${MOST_CANDIDATES}
       )) AS candidates
     ${OPEN} ${clauses}`,
    values,
  );
  return rows.map(({ id, root, path, candidates }) => ({
    id,
    path: join(root, path),
    candidates: JSON.parse(candidates) as OpenQuestion['candidates'],
  }));
}

/** The gone asset keeps its labels, in case its file does come back. */
export function answerEdit(store: Store, question: number, asset: number | null): Edit {
  const sql = 'SELECT path FROM assets WHERE id = ? AND NOT present AND NOT answered';
  const [path] = store.column<string>(sql, question);
  if (path === undefined) throw new VitrineError('not-found', 'That question is no longer open.');

  const edit = newEdit(`Answer where ${basename(path)} went`);
  planAnswer(store, edit, question, asset === null ? null : assetCard(store, asset).id);
  return edit;
}

export function exactMatchesEdit(store: Store): Edit {
  const matches = exactMatches(store);
  const edit = newEdit(`Accept ${counted(matches.length, 'exact match', 'exact matches')}`);
  for (const [question, asset] of matches) planAnswer(store, edit, question, asset);
  return edit;
}

function planAnswer(store: Store, edit: Edit, question: number, asset: number | null): void {
  edit.added.answered.push(question);
  if (asset === null) return;
  const [from, to] = [question, asset].map((id) => lastPathOf(store, id));
  const labels = labelsOf(store, [question]).map((label) => carried({ ...label, asset }, from, to));
  // What the person has typed about that file since is newer, and stays.
  planLabels(
    store,
    edit,
    labels.filter((label) => !findLabel(store, label)),
  );
}

function lastPathOf(store: Store, id: number): string {
  const sql = `SELECT roots.path, assets.path FROM assets JOIN roots ON roots.id = root_id
               WHERE assets.id = ?`;
  return join(...store.tuples<[string, string]>(sql, id)[0]);
}

function describe(all: Label[]): string {
  const labels = all.filter(({ kind }) => kind !== 'relink' && kind !== 'dismissed');
  const named = labels.filter(({ key }) => key !== '').map(({ value }) => String(value));
  const fields = labels
    .filter(({ key }) => key === '')
    .map(({ kind, value }) =>
      kind === 'rating' ? counted(Number(value), 'star') : kind === 'up' ? 'up axis' : kind,
    );
  const { length: relinks } = toRepairs(all).relinks;
  return [...named, ...fields, ...(relinks > 0 ? [counted(relinks, 'relink')] : [])].join(', ');
}
