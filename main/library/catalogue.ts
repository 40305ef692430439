import { stringify } from 'csv-stringify/sync';
import { assetCards } from './cards.ts';
import { labellingsOf, toLabelling } from './labels.ts';
import type { Store } from './store.ts';

const COLUMNS = [
  ...['name', 'path', 'format', 'status', 'size', 'modified', 'triangles'],
  ...['rating', 'tags', 'collections', 'author', 'licence', 'source', 'notes'],
];

/** One row for each asset, for a spreadsheet. Text that would be a formula gets an apostrophe. */
export function catalogueCsv(store: Store, ids: number[]): string {
  const labellings = labellingsOf(store, ids);
  const rows = assetCards(store, ids).map((card) => {
    const { tags, collections, ...fields } = labellings.get(card.id) ?? toLabelling();
    const modified = new Date(card.modified).toISOString();
    return {
      ...card,
      ...fields,
      modified,
      tags: tags.join(', '),
      collections: collections.join(', '),
    };
  });
  return stringify(rows, {
    columns: COLUMNS,
    header: true,
    // Without the mark, Excel takes UTF-8 for its own code page.
    bom: true,
    record_delimiter: 'windows',
    // Where a spreadsheet splits at semicolons, a bare one could start a formula in a new cell.
    quoted_string: true,
    escape_formulas: true,
  });
}
