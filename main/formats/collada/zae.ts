import { win32 } from 'node:path';
import { VitrineError } from '../../../shared/problem.ts';
import { parseXml } from '../xml/parse.ts';
import type { ZipPackage } from '../zip-package.ts';
import type { PackedPictures } from './images.ts';

/** The document that a zipped Collada file's manifest names, or else the one nearest the top. */
export function openZae(zip: ZipPackage): { document: Uint8Array; pictures: PackedPictures } {
  const manifest = zip.read(zip.find('manifest.xml'));
  const named = manifest && parseXml(manifest).root?.text.replace(/#[^/]*$/, '');
  const depthOf = (path: string): number => path.split('/').length;
  const name =
    zip.find(named ?? '') ??
    zip.names.filter((it) => /\.dae$/i.test(it)).sort((a, b) => depthOf(a) - depthOf(b))[0];
  const document = zip.read(name);
  if (!document) {
    const message = zip.warnings.at(-1)?.message ?? 'The archive holds no Collada document.';
    throw new VitrineError('damaged', message);
  }

  // A path may still be the one on its author's disk, with the picture packed somewhere else.
  const folders = [...new Set(zip.names.map((it) => it.slice(0, it.lastIndexOf('/') + 1)))];
  const find = (path: string): string | undefined =>
    zip.find(path, name) ?? folders.map((it) => zip.find(it + win32.basename(path))).find(Boolean);
  return { document, pictures: (path) => zip.read(find(path)) };
}
