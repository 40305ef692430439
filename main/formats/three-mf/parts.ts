import { once } from '../../../shared/once.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { ZipPackage } from '../zip-package.ts';
import { checkExtensions } from './extensions.ts';
import type { PaintedPart } from './meshes.ts';
import { readModelPart } from './model-part.ts';
import { readPropertyGroups } from './properties.ts';

/** The model parts of a package, each read when it is first used. */
export class Parts {
  private readonly zip: ZipPackage;
  private readonly builder: ModelBuilder;
  private readonly parts = new Map<string, PaintedPart | undefined>();
  private readonly pictures = new Map<string, number>();

  constructor(zip: ZipPackage, builder: ModelBuilder) {
    this.zip = zip;
    this.builder = builder;
  }

  get(uri: string, fromPart?: string): PaintedPart | undefined {
    const name = this.find(uri, fromPart);
    if (name === undefined) return undefined;
    return once(this.parts, name, () => this.read(name));
  }

  /** A path should start with a slash. One that doesn't may be meant from either place. */
  private find(uri: string, fromPart?: string): string | undefined {
    return this.zip.find(uri) ?? this.zip.find(uri, fromPart);
  }

  private read(name: string): PaintedPart | undefined {
    const bytes = this.zip.read(name);
    const part = bytes && readModelPart(name, bytes);
    if (bytes && !part) this.builder.warn('damaged', `${name} is not a 3MF model.`);
    if (!part) return undefined;
    if (part.damage) this.builder.warn('damaged', `${name} ${part.damage}.`);
    checkExtensions(part, this.builder);
    const groups = readPropertyGroups(part, this.builder, (path) => this.referenceTo(path, name));
    return { ...part, groups };
  }

  private referenceTo(path: string, fromPart: string): number {
    const name = this.find(path, fromPart);
    return once(this.pictures, name ?? path, () => {
      const bytes = this.zip.read(name);
      return bytes
        ? this.builder.addEmbeddedFile(path, 'color', bytes)
        : this.builder.addReference(path, 'color');
    });
  }
}
