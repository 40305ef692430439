// SQL that selects the assets with each cause of problems, as `asset_id`.
import { CAUSES, type Cause } from '../../shared/causes.ts';
import { IDENTICAL } from './duplicates.ts';

const DAMAGED = "'damaged', 'not-a-model'";
const TOO_LARGE = "'too-large', 'timeout', 'crashed'";

/** That a file could not be reached says nothing of it, when its whole folder can't be. */
export const WITH_ERROR = `SELECT asset_id FROM readings INDEXED BY readings_by_error
  WHERE error_code IS NOT NULL AND (error_code NOT IN ('not-found', 'unreadable') OR 'online' =
    (SELECT state FROM assets JOIN roots ON roots.id = root_id WHERE assets.id = asset_id))`;

function referenceHas(cause: Cause): string {
  return `SELECT asset_id FROM file_references WHERE cause = '${cause}'`;
}

/** A file that fails for the lack of a companion has that as its one cause. */
function failsWith(test: string): string {
  return `${WITH_ERROR} AND error_code ${test}
    AND asset_id NOT IN (${referenceHas('missing-companion')})`;
}

const SELECTIONS: Record<Cause, string> = {
  damaged: failsWith(`IN (${DAMAGED})`),
  unreadable: failsWith(`NOT IN (${DAMAGED}, ${TOO_LARGE}, 'unsupported')`),
  'too-large': failsWith(`IN (${TOO_LARGE})`),
  'partly-read': 'SELECT asset_id FROM readings WHERE damaged',
  'missing-companion': referenceHas('missing-companion'),
  'missing-texture': referenceHas('missing-texture'),
  'unreadable-texture': referenceHas('unreadable-texture'),
  'ambiguous-texture': referenceHas('ambiguous-texture'),
  unsupported: failsWith("= 'unsupported'"),
  duplicate: IDENTICAL,
};

function dismissalsOf(cause: Cause): string {
  return `SELECT asset_id FROM labels WHERE kind = 'dismissed' AND key = '${cause}'`;
}

export function withOpenProblem(cause: Cause): string {
  return `${SELECTIONS[cause]} AND asset_id NOT IN (${dismissalsOf(cause)})`;
}

/** Duplicates have a place of their own, and would swamp what needs mending. */
export const WITH_OPEN_PROBLEM = CAUSES.filter((it) => it !== 'duplicate')
  .map(withOpenProblem)
  .join(' UNION ALL ');

export const WITH_DISMISSED = CAUSES.map(
  (it) => `${SELECTIONS[it]} AND asset_id IN (${dismissalsOf(it)})`,
).join(' UNION ALL ');

/** For the search term `problem:`. */
export function problemSelection(value: string): string {
  if (value === 'any') return WITH_OPEN_PROBLEM;
  if (value === 'dismissed') return WITH_DISMISSED;
  const cause = CAUSES.find((it) => it === value);
  return cause ? withOpenProblem(cause) : 'SELECT 0 WHERE 0';
}
