// Conditions on `assets`, `roots` and `readings` for the causes of problems.
import { CAUSES, type Cause } from '../../shared/causes.ts';
import { HAS_IDENTICAL } from './duplicates.ts';

const DAMAGED = "'damaged', 'not-a-model'";
const TOO_LARGE = "'too-large', 'timeout', 'crashed'";

/** That a file could not be reached says nothing of it, when its whole folder can't be. */
export const HAS_ERROR = `(error_code IS NOT NULL
  AND (state = 'online' OR error_code NOT IN ('not-found', 'unreadable')))`;

function referenceHas(cause: Cause): string {
  return `assets.id IN (SELECT asset_id FROM file_references WHERE cause = '${cause}')`;
}

/** A file that fails for the lack of a companion has that as its one cause. */
function failsWith(test: string): string {
  return `${HAS_ERROR} AND error_code ${test} AND NOT ${referenceHas('missing-companion')}`;
}

const CONDITIONS: Record<Cause, string> = {
  damaged: failsWith(`IN (${DAMAGED})`),
  unreadable: failsWith(`NOT IN (${DAMAGED}, ${TOO_LARGE}, 'unsupported')`),
  'too-large': failsWith(`IN (${TOO_LARGE})`),
  'partly-read': 'damaged',
  'missing-companion': referenceHas('missing-companion'),
  'missing-texture': referenceHas('missing-texture'),
  'unreadable-texture': referenceHas('unreadable-texture'),
  'ambiguous-texture': referenceHas('ambiguous-texture'),
  unsupported: failsWith("= 'unsupported'"),
  duplicate: HAS_IDENTICAL,
};

function isDismissed(cause: Cause): string {
  return `assets.id IN (SELECT asset_id FROM labels WHERE kind = 'dismissed' AND key = '${cause}')`;
}

export function isOpenProblem(cause: Cause): string {
  return `(${CONDITIONS[cause]} AND NOT ${isDismissed(cause)})`;
}

/** Duplicates have a place of their own, and would swamp what needs mending. */
export const HAS_OPEN_PROBLEM = anyOf(CAUSES.filter((it) => it !== 'duplicate').map(isOpenProblem));

export const HAS_DISMISSED = anyOf(CAUSES.map((it) => `${isDismissed(it)} AND ${CONDITIONS[it]}`));

/** For the search term `problem:`. */
export function problemCondition(value: string): string {
  if (value === 'any') return HAS_OPEN_PROBLEM;
  if (value === 'dismissed') return HAS_DISMISSED;
  const cause = CAUSES.find((it) => it === value);
  return cause ? isOpenProblem(cause) : '0';
}

function anyOf(conditions: string[]): string {
  return `(${conditions.join(' OR ')})`;
}
