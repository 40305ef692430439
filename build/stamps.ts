import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

/** Does the work unless the stamp shows that it was done for these very files and folders. */
export async function whenChanged(
  inputs: string[],
  stamp: string,
  work: () => void | Promise<void>,
): Promise<void> {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap((input) => filesAt(join(ROOT, input))).sort()) {
    hash.update(relative(ROOT, file)).update(readFileSync(file));
  }
  const digest = hash.digest('hex');
  const stampFile = join(ROOT, stamp);
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === digest) return;
  await work();
  writeFileSync(stampFile, digest);
}

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesAt(join(path, name)));
}
