import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Transformer } from '@napi-rs/image';
import { ROOT } from './stamps.ts';

/** The page's own icon, as a PNG. */
export function drawIcon(size: number): Buffer {
  const svg = readFileSync(join(ROOT, 'renderer', 'icon.svg'), 'utf8');
  const large = svg.replace('<svg ', '<svg width="1024" height="1024" ');
  return Transformer.fromSvg(large).resize(size, size).pngSync();
}
