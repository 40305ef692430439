// electron-builder's configuration. `npm run package` first writes the resources that it names.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Configuration } from 'electron-builder';
import { MODEL_TYPES } from './build/packaging/model-types.ts';
import { fitNativeModules } from './build/packaging/native-modules.ts';
import { RESOURCES } from './build/packaging/resources.ts';

const { CSC_LINK, CSC_NAME, ELECTRON_OVERRIDE_DIST_PATH, VITRINE_HOMEPAGE } = process.env;

const isSignedForMac = Boolean(CSC_LINK || CSC_NAME);
const entitlements = join(RESOURCES, `entitlements${isSignedForMac ? '' : '-ad-hoc'}.plist`);

/** A package with another Electron than the project's is for tests, and its name says so. */
const otherElectron = ELECTRON_OVERRIDE_DIST_PATH && {
  electronDist: ELECTRON_OVERRIDE_DIST_PATH,
  electronVersion: readFileSync(join(ELECTRON_OVERRIDE_DIST_PATH, 'version'), 'utf8').trim(),
};
const hasFileProtocolFuse = !otherElectron || Number.parseInt(otherElectron.electronVersion) >= 29;

const command = (name: string): { from: string; to: string } => {
  return { from: `build/packaging/${name}`, to: `bin/${name}` };
};

export default {
  appId: 'app.vitrine.desktop',
  productName: 'Vitrine',
  copyright: 'Copyright © 2026 The Vitrine authors',
  artifactName: `\${name}-\${version}-\${os}-\${arch}${otherElectron ? '-test-only' : ''}.\${ext}`,
  // electron-builder won't make a .deb without this key.
  extraMetadata: { homepage: VITRINE_HOMEPAGE ?? '' },
  directories: { buildResources: RESOURCES, output: 'release' },
  ...otherElectron,

  // The `dependencies` come by themselves, less their C++ sources and sample files.
  files: [
    'dist/**',
    'package.json',
    'LICENSE',
    '!**/node_modules/{better-sqlite3/deps,better-sqlite3/src,node-addon-api}/**',
    '!**/node_modules/**/*.drc',
  ],
  // The engine, its workers and `vitrine serve` run as plain Node, which can't read an archive.
  asarUnpack: ['package.json', 'dist/{kernels,node,renderer}/**', 'node_modules/**'],
  // The native modules use Node-API, so their prebuilt files serve Electron as they are.
  npmRebuild: false,
  afterPack: fitNativeModules,
  electronLanguages: ['en'],
  publish: null,

  electronFuses: {
    // The engine and the `vitrine` command are this.
    runAsNode: true,
    // The window has no cookies, and the key for them would bring a keychain prompt at start-up.
    enableCookieEncryption: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    ...(hasFileProtocolFuse && { grantFileProtocolExtraPrivileges: false }),
  },

  win: {
    target: 'nsis',
    icon: join(RESOURCES, 'icon.png'),
    extraResources: [command('vitrine.cmd')],
  },
  // For one user, so it needs no administrator. The script adds the associations and the command.
  nsis: { oneClick: true, perMachine: false, include: join(RESOURCES, 'installer.nsh') },

  mac: {
    target: { target: 'dmg', arch: ['x64', 'arm64'] },
    icon: join(RESOURCES, 'icon.png'),
    category: 'public.app-category.graphics-design',
    extraResources: [command('vitrine')],
    fileAssociations: MODEL_TYPES.map((type) => ({ ...type, role: 'Viewer', rank: 'Alternate' })),
    // Apple silicon runs nothing that has no signature at all.
    ...(!isSignedForMac && { identity: '-' }),
    hardenedRuntime: true,
    entitlements,
    entitlementsInherit: entitlements,
  },

  linux: {
    target: ['tar.gz', 'deb', 'AppImage'],
    icon: join(RESOURCES, 'icons'),
    category: 'Graphics;3DGraphics;Viewer',
    // `vitrine` is the command.
    executableName: 'vitrine-desktop',
    syncDesktopName: true,
    synopsis: 'Asset manager for 3D models',
    maintainer: 'The Vitrine authors',
    extraResources: [command('vitrine')],
    fileAssociations: MODEL_TYPES,
  },
  // The default would turn Chromium's sandbox off, even where it works.
  appImage: { executableArgs: [] },
  deb: {
    packageCategory: 'graphics',
    depends: ['libasound2', 'libgbm1', 'libgtk-3-0', 'libnss3', 'xdg-utils'],
    recommends: [],
    fpm: [`${join(RESOURCES, 'vitrine-link')}=/usr/bin/vitrine`],
  },
} satisfies Configuration;
