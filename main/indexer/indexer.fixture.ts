import { cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { answer } from '../../shared/answer.ts';
import type { RootChange } from '../../shared/requests.ts';
import { engineOn } from '../engine/engine.fixture.ts';
import { scratch, type Files } from '../files/scratch.fixture.ts';
import { boxFile } from '../formats/truespace/box.fixture.ts';

export const BOX = boxFile();

/** The report of a scan that found nothing. */
export const NONE = {
  ...{ added: 0, changed: 0, removed: 0, unchanged: 0, failed: 0, questions: 0 },
  ...{ problems: [], paused: [] },
};

export function model(name: string): Uint8Array {
  return boxFile({ name });
}

export function rename(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  renameSync(from, to);
}

/** As a move to another disk is done. */
export function copyAndDelete(from: string, to: string, preserveTimestamps = true): void {
  cpSync(from, to, { recursive: true, preserveTimestamps });
  rmSync(from, { recursive: true });
}

/** An engine that has indexed some `roots` of a new folder. All paths are relative to that folder. */
export async function indexed(files: Files, roots = [''], workerFile?: string) {
  const folder = scratch(files);
  const engine = engineOn(scratch(), workerFile);
  const { api } = engine;
  const at = (path: string): string => join(folder, path);
  const report = await engine.index(...roots.map(at));

  const root = async (path = roots[0]) => {
    const found = (await engine.overview()).roots.find((it) => it.path === at(path));
    if (!found) throw new Error(`${path} is not a root.`);
    return found;
  };
  const paramOf = async (path?: string) => ({ id: String((await root(path)).id) });
  return {
    ...engine,
    folder,
    report,
    at,
    root,
    statuses: () => engine.statuses(folder),
    tag: (tag: string, path: string) => engine.tag(tag, at(path)),
    move: (from: string, to: string) => rename(at(from), at(to)),
    /** The tags of every asset, joined by commas. */
    async tags() {
      const cards = await engine.cards();
      return Object.fromEntries(cards.map((it) => [relative(folder, it.path), it.tags.join()]));
    },
    change: async (json: RootChange, path?: string) =>
      answer(api.roots[':id'].$patch({ param: await paramOf(path), json })),
    rescan: async (json: { acceptEmpty?: boolean; download?: boolean } = {}) =>
      answer(api.roots[':id'].scan.$post({ param: await paramOf(), json })),
    reread: (...ids: number[]) => answer(api.assets.reread.$post({ json: { ids } })),
    questions: () => answer(api.questions.$get()),
    /** Resolves when the first scan is over, so that all later changes are the watcher's to find. */
    async watch() {
      await engine.link.keepWatching();
      await engine.index();
    },
  };
}
