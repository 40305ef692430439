import { unescape } from 'node:querystring';
import type { ReferenceRole } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { XmlElement } from '../xml/element.ts';
import { nameOf } from './document.ts';

/** Gives a picture that lies in the same archive as the document. */
export type PackedPictures = (path: string) => Uint8Array | undefined;

/** The references that a document's images become, each when a material first uses it. */
export class Images {
  private readonly builder: ModelBuilder;
  private readonly packed: PackedPictures;
  private readonly embedded = new Map<XmlElement | string, number>();

  constructor(builder: ModelBuilder, packed: PackedPictures) {
    this.builder = builder;
    this.packed = packed;
  }

  referenceTo(image: XmlElement, role: ReferenceRole): number | undefined {
    const path = pathOf(image);
    const hex = image.child('data') ?? image.child('init_from')?.child('hex');
    const isInline = hex !== undefined || /^data:/i.test(path);
    const key = isInline ? image : path;
    const known = this.embedded.get(key);
    if (known !== undefined) return this.builder.useReference(known, role);
    if (!isInline && path === '') return undefined;

    const bytes = isInline ? inlineBytes(hex, path) : this.packed(path);
    if (!bytes) return this.builder.addReference(path, role);
    const reference = this.builder.addEmbeddedFile(isInline ? nameOf(image) : path, role, bytes);
    this.embedded.set(key, reference);
    return reference;
  }
}

/** Version 1.5 puts it one level further down than 1.4. */
export function pathOf(image: XmlElement | undefined): string {
  const from = image?.child('init_from');
  return (from?.child('ref') ?? from)?.text.trim() ?? '';
}

function inlineBytes(hex: XmlElement | undefined, uri: string): Uint8Array {
  if (hex) return Buffer.from(hex.text.replace(/\s+/g, ''), 'hex');
  return Buffer.from(unescape(uri.slice(uri.indexOf(',') + 1)), 'base64');
}
