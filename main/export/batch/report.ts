import { stringify } from 'csv-stringify/sync';
import type { ExportedFile } from '../../../shared/export-reports.ts';

export const REPORT_TYPES = { json: 'application/json', csv: 'text/csv; charset=utf-8' };

export function reportText(files: ExportedFile[], type: keyof typeof REPORT_TYPES): string {
  if (type === 'json') return `${JSON.stringify({ files }, null, 2)}\n`;
  const rows = files.map(({ source, status, outputs, warnings, error }) => [
    source,
    status,
    outputs.join('\n'),
    warnings.map(({ message }) => message).join('\n'),
    error?.code ?? '',
    error?.message ?? '',
  ]);
  // As the catalogue: marked as UTF-8, and with no cell that a spreadsheet would take for a formula.
  return stringify(rows, {
    columns: ['source', 'status', 'outputs', 'warnings', 'code', 'error'],
    header: true,
    bom: true,
    record_delimiter: 'windows',
    quoted_string: true,
    escape_formulas: true,
  });
}
