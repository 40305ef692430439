import { toFailure, type ErrorCode } from '../../shared/problem.ts';

const STATUSES: Partial<Record<ErrorCode, number>> = {
  'invalid-request': 400,
  unauthorised: 401,
  forbidden: 403,
  'not-found': 404,
  internal: 500,
  'engine-unavailable': 503,
};

/** Any other failure is a file's or a folder's: the request was sound, and can't be met. */
const UNPROCESSABLE = 422;

export function failureResponse(cause: unknown): Response {
  const error = toFailure(cause);
  return new Response(JSON.stringify({ error }), {
    status: STATUSES[error.code] ?? UNPROCESSABLE,
    headers: { 'Content-Type': 'application/json' },
  });
}
