import { parse } from 'node:path';
import { once } from '../../../shared/once.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { ReadContext } from '../reader.ts';
import { unquoted } from '../text.ts';
import type { Contents } from './contents.ts';
import { toMaterial, type Found } from './materials.ts';
import { parseMtl } from './mtl.ts';
import { opacityAmong } from './opacity.ts';

/** What programs write for faces that have no material. */
const NO_MATERIAL = /^(\(null\)|none|default|)$/i;

/** The MTL files of one OBJ. Only the materials that it uses come into the Model. */
export class MaterialLibraries {
  private readonly builder: ModelBuilder;
  private readonly context: ReadContext;
  private readonly byName = new Map<string, Found>();
  private readonly byLooseName = new Map<string, Found>();
  private readonly added = new Map<string, number | null>();
  private readonly tried = new Map<string, boolean>();
  private readonly usedLooseNames: Set<string>;
  private readonly missing: string[];

  constructor(builder: ModelBuilder, context: ReadContext, { libraries, materials }: Contents) {
    this.builder = builder;
    this.context = context;
    this.usedLooseNames = new Set(materials.values().map(loosely));
    this.missing = [...new Set(libraries)].flatMap((statement) => this.loadAll(statement));
    // A pair of files that was renamed still has the old name inside.
    if (this.missing.length === 1 && this.byName.size === 0 && this.loadOwn()) this.missing = [];
    for (const name of this.missing) {
      context.lacks(name);
      builder.warn(
        'dropped',
        `The material file "${name}" was not found. Put it beside the model.`,
      );
    }
  }

  materialOf(name: string | undefined): number | null {
    if (name === undefined) return null;
    return once(this.added, name, () => this.add(name));
  }

  get onlyName(): string | undefined {
    return this.byName.size === 1 ? this.byName.keys().next().value : undefined;
  }

  get areFromBlender(): boolean {
    const all = [...this.byName.values()];
    return all.length > 0 && all.every(({ definition }) => definition.isFromBlender);
  }

  private add(name: string): number | null {
    const { builder } = this;
    const found = this.find(name) ?? (this.loadOwn() ? this.find(name) : undefined);
    if (found) return builder.addMaterial(toMaterial(builder, found));
    if (NO_MATERIAL.test(name)) return null;
    if (this.missing.length === 0) {
      builder.warn('dropped', `No material file defines "${name}", so it is shown plain.`);
    }
    const definition = { name, statements: new Map<string, string>(), isFromBlender: false };
    return builder.addMaterial(toMaterial(builder, { definition, opacity: 1 }));
  }

  private find(name: string): Found | undefined {
    return this.byName.get(name) ?? this.byLooseName.get(loosely(name));
  }

  /** Spaces part the names of several files, or lie within one. Gives those that are missing. */
  private loadAll(statement: string): string[] {
    const names = statement
      .replace(/(\.mtl"?)\s+#.*/i, '$1')
      .split(/(?<=\.mtl"?)\s+/i)
      .map(unquoted);
    return names.filter((name) => name !== '' && !this.load(name));
  }

  private loadOwn(): boolean {
    return this.load(`${parse(this.context.name).name}.mtl`);
  }

  private load(name: string): boolean {
    const known = this.tried.get(name);
    if (known !== undefined) return known;
    const file = this.context.companion(name, ['.mtl']);
    this.tried.set(name, file !== undefined);
    if (!file) return false;
    const definitions = parseMtl(file.bytes);
    const opacityOf = opacityAmong(
      definitions,
      definitions.filter(({ name }) => this.usedLooseNames.has(loosely(name))),
    );
    // The first definition of a name holds.
    for (const definition of definitions) {
      const found = { definition, opacity: opacityOf(definition), folder: file.folder };
      const looseName = loosely(definition.name);
      if (!this.byName.has(definition.name)) this.byName.set(definition.name, found);
      if (!this.byLooseName.has(looseName)) this.byLooseName.set(looseName, found);
    }
    return true;
  }
}

/** Without the differences that programs and people make between the two files. */
function loosely(name: string): string {
  const bare = unquoted(name.replace(/\s# .*/, '').trim());
  return bare
    .normalize()
    .toLowerCase()
    .replace(/[\s_]+/g, ' ');
}
