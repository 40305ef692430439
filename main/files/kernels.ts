// A kernel is a folder of AssemblyScript, which the build compiles to WebAssembly.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../../shared/once.ts';

/** The project's folder is two above this file, and above the bundle that it goes into. */
export const KERNEL_FOLDER = join(import.meta.dirname, '..', '..', 'dist', 'kernels');

export interface KernelMemory {
  /** Another one whenever the memory has grown. */
  readonly buffer: ArrayBuffer;
}

/** Numbers, by the file that declares them and their names. */
type Imports = Record<string, Record<string, number>>;

/** TypeScript has these only among the browser's types. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: Imports) => { exports: unknown };
};

const modules = new Map<string, object>();

/** Each has memory of its own, which never shrinks. */
export function instantiate<Exports>(name: string, imports: Imports = {}): Exports {
  const compile = (): object =>
    new WebAssembly.Module(readFileSync(join(KERNEL_FOLDER, `${name}.wasm`)));
  return new WebAssembly.Instance(once(modules, name, compile), imports).exports as Exports;
}
