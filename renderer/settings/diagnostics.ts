import { version } from '../../package.json';
import { counted } from '../../shared/wording.ts';
import { copyText } from '../engine/clipboard.ts';
import { desktop } from '../engine/desktop.ts';
import { library } from '../state/library.svelte.ts';

export async function copyDiagnostics(): Promise<void> {
  await copyText(desktop ? await desktop.diagnostics() : browserDiagnostics());
}

function browserDiagnostics(): string {
  const { overview, failure } = library;
  const counts = overview && [
    counted(overview.assets, 'model'),
    counted(overview.problems, 'problem'),
    counted(overview.roots.length, 'folder'),
  ];
  return [
    `Vitrine ${version} (${navigator.userAgent})`,
    overview?.folder,
    counts?.join(', '),
    failure,
  ]
    .filter(Boolean)
    .join('\n');
}
