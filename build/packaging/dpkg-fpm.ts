#!/usr/bin/env node
// Stands in for fpm, which electron-builder would download, where Debian's own dpkg-deb is at hand.
// It takes the arguments that electron-builder gives fpm for a .deb, and refuses any other.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    source: { ...text, short: 's' },
    target: { ...text, short: 't' },
    depends: { ...text, short: 'd', multiple: true },
    force: { type: 'boolean' },
    'after-install': text,
    'after-remove': text,
    architecture: text,
    category: text,
    'deb-compression': text,
    'deb-priority': text,
    description: text,
    iteration: text,
    license: text,
    log: text,
    maintainer: text,
    name: text,
    package: text,
    url: text,
    vendor: text,
    version: text,
  },
});
if (values.target !== 'deb' || !values.package) throw new Error('This builds only a .deb.');

function run(program: string, ...args: string[]): string {
  return execFileSync(program, args, { encoding: 'utf8' });
}

function control(tree: string): string {
  const fields = {
    Package: values.name,
    Version: [values.version, values.iteration].filter(Boolean).join('-'),
    Architecture: values.architecture,
    Maintainer: values.maintainer,
    'Installed-Size': Number.parseInt(run('du', '-sk', tree)),
    Depends: values.depends?.join(', '),
    Section: values.category,
    Priority: values['deb-priority'],
    Homepage: values.url,
    Description: values.description,
  };
  return Object.entries(fields)
    .flatMap(([name, value]) => (value ? `${name}: ${value}\n` : []))
    .join('');
}

const tree = mkdtempSync(join(tmpdir(), 'vitrine-deb-'));
try {
  for (const mapping of positionals) {
    const cut = mapping.lastIndexOf('=');
    cpSync(mapping.slice(0, cut), join(tree, mapping.slice(cut + 1)), { recursive: true });
  }
  mkdirSync(join(tree, 'DEBIAN'));
  writeFileSync(join(tree, 'DEBIAN', 'control'), control(tree));
  const scripts = { postinst: values['after-install'], postrm: values['after-remove'] };
  for (const [name, source] of Object.entries(scripts)) {
    if (!source) continue;
    cpSync(source, join(tree, 'DEBIAN', name));
    chmodSync(join(tree, 'DEBIAN', name), 0o755);
  }
  // Whatever the builder's umask was, every user must be able to run what is installed.
  run('chmod', '-R', 'u=rwX,go=rX', tree);

  const level = process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL;
  const method = (values['deb-compression'] ?? 'xz').replace(/^gz$/, 'gzip');
  const compression = [`-Z${method}`, ...(level ? [`-z${level}`] : [])];
  run('dpkg-deb', '--root-owner-group', ...compression, '--build', tree, values.package);
} finally {
  rmSync(tree, { recursive: true, force: true });
}
