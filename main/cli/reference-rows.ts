import type { ReferenceReport } from '../../shared/reports.ts';
import { howFound, lostLinkWords } from '../../shared/textures.ts';

/** A reference in a table, with a further row for each other candidate. */
export function referenceRows(report: ReferenceReport): string[][] {
  const { reference, role, status, path = '', candidates = [], problem } = report;
  return [
    [reference, role, status, path, problem ?? (lostLinkWords(report) || howFound(report))],
    ...candidates.slice(1).map((candidate) => ['', '', 'or', candidate, '']),
  ];
}
