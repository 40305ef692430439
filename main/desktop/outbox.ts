import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { answer } from '../../shared/answer.ts';
import type { Form } from '../../shared/desktop.ts';
import { VitrineError } from '../../shared/problem.ts';
import type { ApiClient, ShellClient } from '../engine/client.ts';
import { isWithin } from '../files/paths.ts';

const POLL_MS = 25;
/** More is a job for the export dialog, which shows progress and can be cancelled. */
const MOST_FILES: Record<Form, number> = { original: 1000, glb: 100 };

/** Assets as files that another program can open. Those that had to be made last until quitting. */
export class Outbox {
  private readonly api: ApiClient;
  private readonly engine: ShellClient;
  private folder: string | undefined;
  private requests = 0;
  private latest: { key: string; files: Promise<string[]> } | undefined;

  constructor(api: ApiClient, engine: ShellClient) {
    this.api = api;
    this.engine = engine;
  }

  async files(ids: number[], form: Form): Promise<string[]> {
    if (ids.length > MOST_FILES[form]) {
      const message = `At most ${MOST_FILES[form]} models can be dragged at once. Export them instead.`;
      throw new VitrineError('too-large', message);
    }
    const key = `${form} ${ids.join()}`;
    if (this.latest?.key !== key) {
      const files = form === 'glb' ? this.convert(ids) : this.originals(ids);
      this.latest = { key, files };
      files.catch(() => this.forget());
    }
    return this.latest.files;
  }

  /** For when the library has changed, and the latest files may be out of date. */
  forget(): void {
    this.latest = undefined;
  }

  holds(path: string): boolean {
    return this.folder !== undefined && isWithin(this.folder, path);
  }

  empty(): void {
    try {
      if (this.folder) rmSync(this.folder, { recursive: true, force: true });
    } catch {
      // Windows keeps a file that another program has open.
    }
  }

  /** Each request gets its own, so that nothing changes under a program that has a file open. */
  private newFolder(): string {
    this.folder ??= mkdtempSync(join(tmpdir(), 'vitrine-outbox-'));
    return join(this.folder, String(++this.requests));
  }

  private async originals(ids: number[]): Promise<string[]> {
    const json = { folder: this.newFolder() };
    const paths: string[] = [];
    for (const id of ids) {
      const param = { id: String(id) };
      paths.push((await answer(this.engine.originals[':id'].$post({ param, json }))).path);
    }
    return paths;
  }

  private async convert(ids: number[]): Promise<string[]> {
    const options = { format: 'glb', animation: true, existing: 'keep-both' } as const;
    const json = { ids, destination: this.newFolder(), ...options };
    const param = { id: String((await answer(this.api.exports.$post({ json }))).id) };
    for (; ; await sleep(POLL_MS)) {
      const { state, files } = await answer(this.api.exports[':id'].$get({ param }));
      if (state === 'running') continue;
      const failed = files.find(({ outputs }) => outputs.length === 0);
      if (!failed && files.length > 0) return files.map(({ outputs }) => outputs[0]);
      if (!failed) throw new VitrineError('not-found', 'The model is no longer in the library.');
      const { message } = failed.error ?? failed.warnings[0];
      throw new VitrineError('nothing-to-draw', `${basename(failed.source)}: ${message}`);
    }
  }
}
