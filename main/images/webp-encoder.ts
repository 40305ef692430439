// The native codecs can't be told to try less hard, and so take over twice as long as this build.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Pixels } from '../../shared/model.ts';

/** Node has it, and Node's types do not. */
declare const WebAssembly: { compile(program: Uint8Array): Promise<object> };

const PROGRAM = '@jsquash/webp/codec/enc/webp_enc_simd.wasm';
/** The usual method is 4, which gives a thumbnail of the same quality in a third fewer bytes. */
const OPTIONS = { quality: 90, method: 0, alpha_filtering: 0 };

let encoder: ReturnType<typeof loadEncoder> | undefined;

/** Lossy, and under half the size of a PNG. */
export async function encodeWebp({ data, width, height }: Pixels): Promise<Buffer> {
  const encode = await (encoder ??= loadEncoder());
  return Buffer.from(await encode({ data, width, height }, OPTIONS));
}

/** The package is typed for a page, where it would fetch its program. */
interface Package {
  init: (program: object) => Promise<unknown>;
  default: (pixels: Pixels, options: typeof OPTIONS) => Promise<ArrayBuffer>;
}

async function loadEncoder(): Promise<Package['default']> {
  const { init, default: encode } = (await import('@jsquash/webp/encode.js')) as unknown as Package;
  const program = readFileSync(createRequire(import.meta.url).resolve(PROGRAM));
  await init(await WebAssembly.compile(program));
  return encode;
}
