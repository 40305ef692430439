import { resolve } from 'node:path';
import { malformedTerms, withValues } from '../../shared/query.ts';
import { listed } from '../../shared/wording.ts';
import { printNotice } from './terminal.ts';

/** A query as a terminal means it. A filter that is mistyped and negated would match all unseen. */
export function typedQuery(query: string): string {
  const malformed = malformedTerms(query);
  if (malformed.length > 0) {
    printNotice(`Not understood as a filter, and so searched for as text: ${listed(malformed)}.`);
  }
  const withFiles = withValues(withValues(query, 'uses', resolve), 'path', resolve);
  return withValues(withFiles, 'in', (path) =>
    /^\.\.?([\\/]|$)/.test(path) ? resolve(path) : path,
  );
}
