// What the npm scripts do. Each installs and builds whatever it needs first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { findElectron, hasDisplay } from '../main/cli/electron-binary.ts';
import { compileKernels, KERNEL_SOURCES } from './kernels.ts';
import { ROOT, whenChanged } from './stamps.ts';

const SOURCES = [
  'main',
  'renderer',
  'shared',
  'migrations',
  'build',
  'package.json',
  'package-lock.json',
];
/** Nothing that Vitrine needs has an install script. */
const INSTALL_FLAGS = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
const [task, ...args] = process.argv.slice(2);

process.env.PATH = [
  join(ROOT, 'node_modules', '.bin'),
  dirname(process.execPath),
  process.env.PATH,
].join(delimiter);

/** Ends this process too if the command fails. */
function run([program, ...rest]: string[], output: 'inherit' | 2 = 'inherit'): void {
  // npm and the tools that it installs are scripts on Windows, which only a shell can start.
  const shell = process.platform === 'win32';
  const { status } = spawnSync(program, rest, { cwd: ROOT, shell, stdio: ['inherit', output, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function install(): Promise<void> {
  return whenChanged(['package-lock.json'], 'node_modules/.vitrine-installed', () => {
    console.error('Installing packages…');
    run(['npm', 'ci', ...INSTALL_FLAGS], 2);
  });
}

async function build(): Promise<void> {
  await install();
  await bundle();
}

function bundle(): Promise<void> {
  return whenChanged(SOURCES, 'dist/.built', async () => {
    console.error('Building…');
    await compileKernels();
    await (await import('./bundle.ts')).bundle();
  });
}

/** If it can't be had, the app falls back to the browser and says so. */
function fetchElectron(): void {
  const { ELECTRON_OVERRIDE_DIST_PATH, ELECTRON_SKIP_BINARY_DOWNLOAD } = process.env;
  if (ELECTRON_OVERRIDE_DIST_PATH || ELECTRON_SKIP_BINARY_DOWNLOAD || findElectron()) return;
  console.error('Downloading Electron…');
  const installer = join(ROOT, 'node_modules', 'electron', 'install.js');
  spawnSync(process.execPath, [installer], { stdio: 'ignore', timeout: 10 * 60_000 });
}

/** Window tests run on a virtual display where there is one to be had. */
function onDisplay(command: string[]): string[] {
  const hasXvfb = process.platform === 'linux' && !spawnSync('xvfb-run', ['--help']).error;
  if (hasXvfb || hasDisplay()) fetchElectron();
  return hasXvfb ? ['xvfb-run', '-a', '-s', '-screen 0 1920x1200x24', ...command] : command;
}

const TASKS: Record<string, () => Promise<void>> = {
  build,

  async start() {
    await build();
    if (hasDisplay()) fetchElectron();
    const app = spawn(process.execPath, [join(ROOT, 'dist', 'node', 'cli.js'), ...args], {
      // npm runs scripts in the project's folder, but a relative path is meant from the person's.
      cwd: process.env.INIT_CWD,
      stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    });
    for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'])
      process.on(event, () => app.kill());
    const [status] = (await once(app, 'exit')) as [number | null];
    process.exit(status ?? 1);
  },

  async test() {
    await build();
    run(['vitest', 'run']);
    run(onDisplay(['playwright', 'test']));
  },

  async 'test:packages'() {
    await build();
    run(onDisplay(['playwright', 'test', '--config', 'e2e/packaging/config.ts', ...args]));
  },

  async compare() {
    await install();
    await compileKernels();
    run([process.execPath, 'bench/compare-assimp.ts', ...args]);
  },

  async bench() {
    await build();
    run(onDisplay([process.execPath, 'bench/run.ts', ...args]));
  },

  async fuzz() {
    await install();
    await compileKernels();
    run([process.execPath, 'fuzz/run.ts', ...args]);
  },

  async package() {
    await build();
    // One Mac builds for both of its architectures.
    if (process.platform === 'darwin') {
      const missing = (await import('./packaging/native-modules.ts')).missingPackages('darwin');
      if (missing.length > 0)
        run(['npm', 'install', '--no-save', '--force', ...INSTALL_FLAGS, ...missing], 2);
    }
    await (await import('./packaging/package.ts')).buildPackages(args);
  },

  /** npm runs this to pack the project, and for a git URL once it has installed the packages. */
  prepare: () => (existsSync(join(ROOT, 'node_modules', 'vite')) ? bundle() : build()),

  async check() {
    await install();
    run(['prettier', '--check', '.']);
    run(['eslint', '--max-warnings', '0', '.']);
    run(['tsc']);
    for (const folder of KERNEL_SOURCES) run(['tsc', '--project', folder]);
    run(['svelte-check', '--tsconfig', 'renderer/tsconfig.json', '--fail-on-warnings']);
  },

  async format() {
    await install();
    run(['prettier', '--write', '--log-level', 'warn', '.']);
  },

  async screenshots() {
    await build();
    run(onDisplay(['playwright', 'test', '--config', 'e2e/screenshots.config.ts']));
  },
};

await TASKS[task]();
