// The desktop app, drawn without a GPU.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron, type Page } from '@playwright/test';
import { formatCount } from '../shared/wording.ts';
import { findElectron, hasDisplay } from '../main/cli/electron-binary.ts';
import { median, percentile, rounded, type Benchmark, type Figure } from './benchmark.ts';
import { PROJECT, runCommand, vitrine } from './command.ts';
import { multiply, sharedModels } from './corpus.ts';
import { largeLibrary, libraryOfRows } from './large-library.ts';

const SCROLL_STEPS = 100;
const PAUSE_MS = 300;
const PREVIEW_MS = 150;

interface Clicking {
  /** From the thumbnails to the first click. */
  firstPause: number;
  /** How long the pointer is on a tile before the click, which lets the window read ahead. */
  pointing: number;
}

/** Before the stage is ready, with time to rehearse, and as on a touch screen. */
const CLICKINGS: Clicking[] = [
  { firstPause: PAUSE_MS, pointing: 200 },
  { firstPause: 5000, pointing: 200 },
  { firstPause: 5000, pointing: 0 },
];

export const grid: Benchmark = async ({ scaled, rounds }) => {
  const count = scaled(100_000);
  const library = await largeLibrary(count);
  return [await measureLaunch(library, count, rounds), ...(await measureScrolling(library, count))];
};

export const millionGrid: Benchmark = async ({ scaled, rounds }) => {
  const count = scaled(1_000_000);
  return [await measureLaunch(await libraryOfRows(count), count, rounds)];
};

export const preview: Benchmark = async ({ folder, rounds }) => {
  const [tree, library] = [join(folder, 'models'), join(folder, 'library')];
  const models = await sharedModels();
  multiply(models, models.length, tree);
  await runCommand(vitrine('index', tree, '--library', library));
  const figures: Figure[] = [];
  for (const clicking of CLICKINGS) {
    const launches: number[][] = [];
    while (launches.length < rounds)
      launches.push(await timePreviews(library, models.length, clicking));
    const times = models.map((_, model) => median(launches.map((it) => it[model])));
    figures.push(...previewFigures(times, clicking));
  }
  return figures;
};

/** In a new window, with nothing left of an earlier one, such as compiled shaders. */
async function timePreviews(
  library: string,
  count: number,
  { firstPause, pointing }: Clicking,
): Promise<number[]> {
  rmSync(join(library, 'window'), { recursive: true, force: true });
  await using app = await launch(library);
  await app.page.evaluate('probes.thumbnailsShown()');
  const times: number[] = [];
  for (let position = 1; position <= count; position++) {
    await sleep((position === 1 ? firstPause : PAUSE_MS) - pointing);
    times.push(await app.page.evaluate<number>(`probes.preview(${position}, ${pointing})`));
  }
  return times;
}

function previewFigures(times: number[], { firstPause, pointing }: Clicking): Figure[] {
  const late = times.filter((time) => time > PREVIEW_MS);
  const start = `from ${firstPause / 1000} s on, pointing ${pointing} ms`;
  return [
    {
      work: `Click to preview, median of ${times.length} models, ${start}`,
      value: median(times),
      unit: ' ms',
      atMost: PREVIEW_MS,
      detail: `first ${rounded(times[0])} ms, p95 ${rounded(percentile(times, 0.95))} ms`,
    },
    {
      work: `Previews over ${PREVIEW_MS} ms, ${start}`,
      value: late.length,
      unit: '',
      atMost: 0,
      detail: late.map((time) => `${rounded(time)} ms`).join(', '),
    },
  ];
}

async function measureLaunch(library: string, count: number, rounds: number): Promise<Figure> {
  const launches: number[] = [];
  while (launches.length < rounds) {
    const start = Date.now();
    await using app = await launch(library);
    launches.push(((await app.page.evaluate<number>('probes.thumbnailsShown()')) - start) / 1000);
  }
  const work = `Launch to thumbnails, ${formatCount(count)} assets`;
  return { work, value: median(launches), unit: ' s', atMost: 2 };
}

async function measureScrolling(library: string, count: number): Promise<Figure[]> {
  await using app = await launch(library);
  await app.page.evaluate('probes.thumbnailsShown()');
  const { tasks, nodes } = await app.page.evaluate<{ tasks: number[]; nodes: number[] }>(
    `probes.scroll(${SCROLL_STEPS})`,
  );
  const assets = `${formatCount(count)} assets`;
  const early = Math.max(...nodes.slice(0, nodes.length / 4));
  const most = Math.max(...nodes);
  return [
    {
      work: `Tasks over 50 ms in scrolling to the end, ${assets}`,
      value: tasks.length,
      unit: '',
      atMost: 0,
      detail: tasks.length > 0 ? `longest ${Math.max(...tasks)} ms` : undefined,
    },
    {
      work: 'Most elements meanwhile, against the first screens',
      value: most / early,
      unit: 'x',
      atMost: 1.25,
      detail: `${most} against ${early}`,
    },
  ];
}

async function launch(library: string): Promise<AsyncDisposable & { page: Page }> {
  const executablePath = findElectron();
  if (!executablePath || !hasDisplay())
    throw new Error("This needs Electron's binary and a display.");
  const electron = await _electron.launch({
    executablePath,
    args: [
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...['--use-angle=swiftshader', '--enable-unsafe-swiftshader', PROJECT],
    ],
    env: { ...process.env, VITRINE_LIBRARY: library, VITRINE_ENGINE_NODE: process.execPath },
  });
  const page = await electron.firstWindow();
  await page.waitForURL(/^app:/, { waitUntil: 'commit' });
  await page.evaluate(readFileSync(join(import.meta.dirname, 'window-probes.js'), 'utf8'));
  return { page, [Symbol.asyncDispose]: () => electron.close() };
}
