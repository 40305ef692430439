import { once } from '../../../shared/once.ts';
import { identityMatrix, type Matrix } from '../../geometry/transforms.ts';
import { unfoldInstances } from '../instances.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { XmlElement } from '../xml/element.ts';
import { numbersOf } from '../xml/numbers.ts';
import { addMesh, countTrianglesOf, type MeshSource, type PaintedPart } from './meshes.ts';
import { indexOf } from './model-part.ts';
import { Palette } from './palette.ts';
import type { Parts } from './parts.ts';
import { curaPurposeOf, type ObjectSettings, type Volume } from './slicer-settings.ts';
import { unitOf } from './units.ts';

const UNCUT = 'A negative volume is not cut out of its object, which is solid there.';

/** An object as an item or a component places it, or one volume of its mesh. */
interface Use extends MeshSource {
  matrix: Matrix;
  volume?: Volume;
}

/** Turns the build's items into nodes, and the objects that they use into meshes. */
export class Build {
  private readonly builder: ModelBuilder;
  private readonly parts: Parts;
  private readonly root: PaintedPart;
  private readonly settings: Map<number, ObjectSettings>;
  private readonly palette: Palette;
  private readonly uses = new Map<XmlElement, Use[]>();
  private readonly meshes = new Map<object, number | undefined>();

  constructor(
    builder: ModelBuilder,
    parts: Parts,
    root: PaintedPart,
    settings: Map<number, ObjectSettings>,
  ) {
    this.builder = builder;
    this.parts = parts;
    this.root = root;
    this.settings = settings;
    this.palette = new Palette(builder);
  }

  addNodes(): void {
    const instances = unfoldInstances(this.items(), {
      definitionOf,
      usesWithin: (use) => (definitionOf(use) === use.object ? this.usesWithin(use) : []),
      onCycle: ({ part, object }) => {
        const where = `Object ${object.attributes.id} of ${part.name}`;
        this.builder.warn('damaged', `${where} is a component of itself, which was left out.`);
      },
    });
    const nodes: number[] = [];
    for (const { use, parent } of instances) {
      const { id, name: ownName } = use.object.attributes;
      const mesh = this.meshOf(use);
      const purpose = use.volume?.purpose ?? curaPurposeOf(use.object);
      if (purpose && /^negative/i.test(purpose)) this.builder.warn('approximated', UNCUT);
      const node = {
        name: use.volume?.name || this.settingsOf(use)?.name || ownName || `Object ${id}`,
        kind: mesh === undefined ? ('group' as const) : ('mesh' as const),
        parent: parent === null ? null : nodes[parent],
        mesh,
        ...(purpose && { hidden: true, extras: { volume: purpose } }),
      };
      nodes.push(this.builder.addPlacedNode(node, use.matrix));
    }
  }

  /** Without a build, as in a file that is cut off, it is every object that no other one uses. */
  private items(): Use[] {
    const part = this.root;
    const items = part.root.all('build', 'item');
    if (items.length > 0) return items.flatMap((item) => this.follow(item, part) ?? []);
    const objects = part.root.all('resources', 'object').filter(({ isWhole }) => isWhole);
    const all = objects.map((object) => ({ part, object, matrix: identityMatrix() }));
    const used = new Set(all.flatMap((use) => this.componentsOf(use)).map(({ object }) => object));
    return all.filter(({ object }) => !used.has(object));
  }

  private usesWithin(use: Use): Use[] {
    return once(this.uses, use.object, () => [
      ...this.componentsOf(use),
      ...this.volumesOf(use),
      ...furtherMeshesOf(use),
    ]);
  }

  private componentsOf(use: Use): Use[] {
    const volumes = this.settingsOf(use)?.components ?? [];
    const volumesById = new Map(volumes.map((volume) => [volume.id, volume]));
    const links = [...use.object.all('components', 'component'), ...use.object.all('booleanshape')];
    return links.flatMap((link, i) => {
      const component = this.follow(link, use.part);
      const id = indexOf(link.attributes.objectid);
      // Volumes that share a mesh have one id, and only their order tells them apart.
      const volume = volumes.at(i)?.id === id ? volumes[i] : volumesById.get(id);
      return component ? { ...component, volume } : [];
    });
  }

  /** None where the ranges don't tile the mesh, as after another program has changed it. */
  private volumesOf(use: Use): Use[] {
    const ranges = this.settingsOf(use)?.ranges ?? [];
    const tiles =
      ranges.every(
        ({ first, last }, i) => first === (ranges[i - 1]?.last ?? -1) + 1 && last >= first,
      ) && ranges.at(-1)?.last === countTrianglesOf(use.part, use.object) - 1;
    if (ranges.length < 2 || !tiles) return [];
    return ranges.map((range) => ({ ...use, matrix: identityMatrix(), volume: range, range }));
  }

  private meshOf(use: Use): number | undefined {
    const key = definitionOf(use);
    return once(this.meshes, key, () => {
      const isSplit = key === use.object && this.usesWithin(use).some(({ range }) => range);
      return isSplit ? undefined : addMesh(this.builder, this.palette, use);
    });
  }

  private settingsOf({ part, object }: Use): ObjectSettings | undefined {
    return part === this.root ? this.settings.get(indexOf(object.attributes.id)) : undefined;
  }

  private follow({ attributes }: XmlElement, from: PaintedPart): Use | undefined {
    const path = Object.entries(attributes).find(([name]) => /(^|:)path$/.test(name))?.[1];
    const part = path ? this.parts.get(path, from.name) : from;
    const object = part?.resources.get(indexOf(attributes.objectid));
    if (!part || object?.name !== 'object' || !object.isWhole) {
      const where = `Object ${attributes.objectid} of ${path || from.name}`;
      this.builder.warn('damaged', `${where} is missing or incomplete.`);
      return undefined;
    }
    const [own, outer] = [part, from].map(
      (it) => unitOf(it)?.metres ?? this.builder.model.conventions.metresPerUnit ?? 1,
    );
    return { part, object, matrix: matrixOf(attributes.transform, own / outer) };
  }
}

function definitionOf({ object, further, range }: Use): object {
  return range ?? further ?? object;
}

function furtherMeshesOf({ part, object }: Use): Use[] {
  const meshes = object.all('mesh').slice(1);
  return meshes.map((further) => ({ part, object, further, matrix: identityMatrix() }));
}

/** The three axes and then the origin. A list of another length gives a matrix that is corrupt. */
function matrixOf(transform: string | undefined, scale: number): Matrix {
  const stated = numbersOf(transform);
  const m = stated.length > 0 ? stated : [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];
  if (m.length !== 12) return identityMatrix().fill(NaN);
  const axis = (at: number): number[] => [...m.slice(at, at + 3).map((it) => it * scale), 0];
  return [...axis(0), ...axis(3), ...axis(6), ...m.slice(9), 1];
}
