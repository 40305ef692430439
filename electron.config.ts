import type { Configuration } from 'electron-builder';

export default {
  appId: 'app.vitrine.desktop',
  productName: 'Vitrine',
  directories: { buildResources: 'build', output: 'release' },
  files: ['dist/**', 'package.json'],
  // The engine and its workers may run under plain Node, which can't read an archive.
  asarUnpack: ['package.json', 'dist/node/**', 'node_modules/**'],
  // The native modules use Node-API, so their prebuilt files serve Electron as they are.
  npmRebuild: false,
  linux: { target: 'dir', category: 'Graphics' },
  mac: { target: 'dir', category: 'public.app-category.graphics-design' },
  win: { target: 'dir' },
} satisfies Configuration;
