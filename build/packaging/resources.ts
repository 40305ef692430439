// The installers' inputs that are made from the source, and so are not kept in it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawIcon } from '../icon.ts';
import { ROOT } from '../stamps.ts';
import { MODEL_TYPES } from './model-types.ts';

export const RESOURCES = join(ROOT, 'release', 'resources');
const ICON_SIZES = [16, 32, 48, 64, 128, 256, 512];

export function writeResources(): void {
  mkdirSync(join(RESOURCES, 'icons'), { recursive: true });
  const write = (name: string, contents: string | Buffer, mode = 0o644): void =>
    writeFileSync(join(RESOURCES, name), contents, { mode });
  const own = (name: string): string => readFileSync(join(import.meta.dirname, name), 'utf8');

  write('icon.png', drawIcon(1024));
  for (const size of ICON_SIZES) write(`icons/${size}x${size}.png`, drawIcon(size));

  const calls = MODEL_TYPES.map(({ ext }) => `  !insertmacro \${ACTION} ".${ext}"\n`).join('');
  write(
    'installer.nsh',
    `!macro forEachExtension ACTION\n${calls}!macroend\n\n${own('installer.nsh')}`,
  );

  // Library validation wants a team's signature on every library, and an ad hoc one names no team.
  const exemption = '<key>com.apple.security.cs.disable-library-validation</key><true/>';
  const entitlements = own('entitlements.plist');
  write('entitlements.plist', entitlements);
  write('entitlements-ad-hoc.plist', entitlements.replace('</dict>', `${exemption}</dict>`));

  write('vitrine-link', '#!/bin/sh\nexec /opt/Vitrine/resources/bin/vitrine "$@"\n', 0o755);
}
