import { mat4, vec3 } from 'gl-matrix';
import type { ModelNode, Track, Vec3 } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { identityMatrix, multiply, toMatrix, type Matrix } from '../../geometry/transforms.ts';
import { isModest } from '../ranges.ts';
import { aimAtRest, aimTrack, heldAt, type AimKeys } from './aiming.ts';
import { pairUp, type EditorObject } from './editor-objects.ts';
import { toCamera, toLight, type Instrument } from './lights-and-cameras.ts';
import { addMesh, toLocalSpace, type MeshSource } from './meshes.ts';
import { movingParts, restOf, tracksOf } from './motion.ts';
import type { Tag } from './tags.ts';

type Content = Pick<ModelNode, 'kind'> & Partial<ModelNode>;

interface NodeSource extends MeshSource {
  isFromMax: boolean;
}

/** Joins the editor's objects to the keyframer's hierarchy. */
export class NodeMaker {
  private readonly source: NodeSource;
  private readonly placed = new Map<Tag | undefined, { node: number; world: Matrix }>();
  /** Each mesh is stored about the pivot of its first instance. */
  private readonly meshes = new Map<EditorObject, { mesh?: number; pivot: Vec3 }>();
  private readonly shown = new Set<EditorObject>();
  private readonly targets: Map<string, Tag>;
  private readonly motions: ((start: number) => Track[])[] = [];
  private channels = 0;
  private readonly tags: Tag[];

  constructor(source: NodeSource, tags: Tag[]) {
    this.source = source;
    this.tags = tags;
    this.targets = new Map(tags.filter((it) => it.role === 'target').map((it) => [it.object, it]));
  }

  addAll(objects: EditorObject[]): void {
    const pairs = pairUp(this.tags, objects);
    for (const tag of this.tags) this.addTag(tag, pairs.get(tag));
    for (const object of objects) if (!this.shown.has(object)) this.addAsStored(object);
    const { nodes } = this.source.builder.model;
    // Better to show what was hidden than to show nothing.
    if (nodes.every(({ mesh, hidden }) => hidden || mesh === undefined)) {
      for (const node of nodes) node.hidden = false;
    }
    if (this.channels === 0) return;

    const keys = this.tags.flatMap((tag) => Object.values(tag.keys).flat());
    const start = keys.reduce((least, { frame }) => Math.min(least, frame), 0);
    this.source.builder.model.animations.push({
      name: 'Keyframer',
      channels: this.channels,
      decode: () => this.motions.flatMap((tracks) => tracks(start)),
    });
  }

  private addTag(tag: Tag, object: EditorObject | undefined): void {
    const { builder } = this.source;
    const above = this.placed.get(tag.parent);
    const rest = restOf(tag);
    const isTarget = tag.role === 'target';
    const node = builder.addNode({
      name: isTarget ? `${tag.name}.Target` : tag.name,
      kind: isTarget ? 'helper' : 'group',
      parent: above?.node ?? null,
      chunk: object?.chunk ?? tag.chunk,
      ...rest,
    });
    this.placed.set(tag, {
      node,
      world: multiply(above?.world ?? identityMatrix(), toMatrix(rest)),
    });
    this.channels += movingParts(tag).length;
    this.motions.push((start) => tracksOf(tag, node, start));

    // A tag that has lost its keys, or never had any, says nothing about where its object is.
    const { translation, rotation } = tag.keys;
    if (!object || translation.length === 0) return;
    if (object.role !== 'mesh') this.fillInstrument(node, tag, object);
    else if (rotation.length > 0) this.fillMesh(node, tag, object);
  }

  private fillMesh(node: number, tag: Tag, object: EditorObject): void {
    const toLocal = toLocalSpace(this.source.file, object.body, tag.pivot);
    if (!toLocal) return;
    const { mesh, pivot } = once(this.meshes, object, () => ({
      mesh: addMesh(this.source, object.body, toLocal),
      pivot: tag.pivot,
    }));
    this.shown.add(object);
    if (mesh === undefined) return;
    const hidden = object.hidden || tag.hidden;
    const translation = pivot.map((value, axis) => value - tag.pivot[axis]) as Vec3;
    if (translation.some(Boolean) || (hidden && tag.hasChildren)) {
      this.addBelow(node, { kind: 'mesh', mesh, hidden, translation });
    } else {
      Object.assign(this.source.builder.model.nodes[node], { kind: 'mesh', mesh, hidden });
    }
  }

  private fillInstrument(node: number, tag: Tag, object: EditorObject): void {
    const instrument = this.instrumentOf(object, tag.keys.fov.at(0)?.value[0]);
    if (!instrument) return;
    this.shown.add(object);
    const keys = this.aimKeys(tag, instrument);
    const content: Content = { ...instrument.node, ...(keys && { rotation: aimAtRest(keys) }) };
    // What is linked to a camera turns with it in 3ds Max, and elsewhere only moves with it.
    const turnsAlone = tag.hasChildren && keys && !this.source.isFromMax;
    const aimed = turnsAlone ? this.addBelow(node, content) : node;
    if (aimed === node) Object.assign(this.source.builder.model.nodes[node], content);
    if (!keys || Object.values(keys).every(({ length }) => length === 1)) return;
    this.channels++;
    this.motions.push((start) => [aimTrack(keys, aimed, start)]);
  }

  /** A target that hangs from another parent is taken to stay where the editor has it. */
  private aimKeys(tag: Tag, { target, roll }: Instrument): AimKeys | undefined {
    if (!target) return undefined;
    const keyed = this.targets.get(tag.object);
    const toParent = identityMatrix();
    mat4.invert(toParent, this.placed.get(tag.parent)?.world ?? identityMatrix());
    const still = [...vec3.transformMat4([0, 0, 0], target, toParent)];
    const followed = keyed && keyed.parent === tag.parent ? keyed.keys.translation : [];
    return {
      eye: tag.keys.translation,
      target: followed.length > 0 ? followed : heldAt(still.every(isModest) ? still : [0, 0, 0]),
      roll: tag.keys.roll.length > 0 ? tag.keys.roll : heldAt([roll]),
    };
  }

  private addAsStored(object: EditorObject): void {
    const { builder } = this.source;
    const { name, chunk, hidden } = object;
    if (object.role === 'mesh') {
      const mesh = addMesh(this.source, object.body);
      builder.addNode({ name, chunk, hidden, mesh, kind: mesh === undefined ? 'group' : 'mesh' });
      return;
    }
    const instrument = this.instrumentOf(object);
    if (!instrument) return;
    const { node, position, target = position, roll } = instrument;
    const keys = { eye: heldAt(position), target: heldAt(target), roll: heldAt([roll]) };
    builder.addNode({ name, chunk, ...node, translation: position, rotation: aimAtRest(keys) });
  }

  private instrumentOf({ role, body }: EditorObject, fov?: number): Instrument | undefined {
    const { file, builder } = this.source;
    const found = role === 'light' ? toLight(file, body, builder) : toCamera(file, body, fov);
    return found && { ...found, roll: isModest(found.roll) ? found.roll : 0 };
  }

  private addBelow(parent: number, content: Content): number {
    const { builder } = this.source;
    const { name, chunk } = builder.model.nodes[parent];
    return builder.addNode({ name: `${name} ${content.kind}`, chunk, parent, ...content });
  }
}
