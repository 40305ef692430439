import { availableParallelism, homedir, release, totalmem } from 'node:os';
import { app } from 'electron';
import { answer } from '../../shared/answer.ts';
import { toFailure } from '../../shared/problem.ts';
import { counted } from '../../shared/wording.ts';
import type { ApiClient } from '../engine/client.ts';
import type { Log } from './log.ts';

const LOG_LINES = 50;
/** The report is wanted most when the engine hangs. */
const PATIENCE_MS = 3000;

export function describeVersions(): string {
  const { electron, chrome, node } = process.versions;
  return `Vitrine ${app.getVersion()} (Electron ${electron}, Chrome ${chrome}, Node ${node})`;
}

/** For a bug report. The home folder is left out, because it tends to hold the person's name. */
export async function diagnostics(api: ApiClient, library: string, log: Log): Promise<string> {
  const memory = `${Math.round(totalmem() / 1024 ** 3)} GB`;
  const report = [
    describeVersions(),
    `System: ${process.platform} ${release()} ${process.arch}, ${counted(availableParallelism(), 'core')}, ${memory}`,
    `Drawing: ${app.getGPUFeatureStatus().gpu_compositing}`,
    `Library: ${library}`,
    await describeLibrary(api).catch((error) => `Engine: ${toFailure(error).message}`),
    '',
    ...log.lastLines(LOG_LINES),
  ].join('\n');
  return homedir().length > 1 ? report.replaceAll(homedir(), '~') : report;
}

async function describeLibrary(api: ApiClient): Promise<string> {
  const init = { signal: AbortSignal.timeout(PATIENCE_MS) };
  const { assets, problems, roots } = await answer(api.overview.$get({}, { init }));
  const offline = roots.filter(({ state }) => state !== 'online').length;
  const folders = `${counted(roots.length, 'folder')} (${offline} offline)`;
  return `Contents: ${counted(assets, 'model')}, ${counted(problems, 'problem')}, ${folders}`;
}
