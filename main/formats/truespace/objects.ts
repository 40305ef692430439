import type { ModelNode, NodeKind, Transform } from '../../../shared/model.ts';
import type { Matrix } from '../../geometry/transforms.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { CaligariFile, Decoder } from './caligari-file.ts';
import { externalObject, HIDDEN, hidden } from './chunks/attachments.ts';
import { placedObject, type PlacedObject } from './chunks/common.ts';
import { joint } from './chunks/deformation.ts';
import { plastiform, polygons } from './chunks/geometry.ts';
import { camera, light } from './chunks/lights.ts';
import { frameOf, intoFrame, relativeTo } from './frames.ts';
import { toCamera, toLight } from './lights.ts';
import { addNurbsMesh, addPolygonMesh } from './meshes.ts';

/** What became of a chunk that is an object. */
export interface PlacedNode {
  node: number;
  /** The node's place in the world. */
  frame: Transform;
  /** From the chunk's stored vertices to the node's space. */
  vertexMatrix: Matrix;
}

type Placing = Omit<PlacedNode, 'node'> & { chunk: number };

/** Adds a node for each object. Gives them by the index of their chunk. */
export function addObjects(file: CaligariFile, builder: ModelBuilder): Map<number, PlacedNode> {
  const placed = new Map<number, PlacedNode>();
  /** For each chunk, the nearest object at or above it. */
  const owners: (PlacedNode | undefined)[] = [];
  const linkNames = new Map<number, string[]>();

  file.chunks.forEach(({ type, parent }, chunk) => {
    const owner = parent === null ? undefined : owners[parent];
    owners.push(owner);

    const add = <T extends PlacedObject>(
      kind: NodeKind,
      decoder: Decoder<T>,
      contents?: (fields: T, placing: Placing) => Partial<ModelNode> | void,
    ): void => {
      const fields = file.decode(chunk, decoder);
      if (!fields) return;
      const frame = frameOf(fields.axes);
      const vertexMatrix = intoFrame(frame, fields.transform);
      const { translation, rotation, scale } = owner ? relativeTo(owner.frame, frame) : frame;
      const node = builder.addNode({
        name: fields.name,
        kind,
        chunk,
        parent: owner?.node ?? null,
        hidden: isHidden(file, chunk),
        translation,
        rotation,
        scale,
        ...contents?.(fields, { chunk, frame, vertexMatrix }),
      });
      owners[chunk] = { node, frame, vertexMatrix };
      placed.set(chunk, owners[chunk]);
    };

    switch (type) {
      case 'PolH':
        return add('mesh', polygons, (fields, { vertexMatrix }) => ({
          mesh: addPolygonMesh(file, builder, chunk, fields, vertexMatrix),
        }));
      case 'Nurb':
        return add('mesh', placedObject, ({ name }, { frame }) => ({
          mesh: addNurbsMesh(file, builder, chunk, name, frame),
        }));
      case 'Grou':
      case 'Mbal':
        return add('group', placedObject);
      case 'OPar':
        return add('group', plastiform);
      case 'Lght':
        return add('light', light, (fields) => ({ light: toLight(fields, builder) }));
      case 'Came':
        return add('camera', camera, ({ axes }) => ({ camera: toCamera(axes) }));
      case 'Path':
        return add('curve', placedObject);
      case 'Bone':
        return add('bone', placedObject);
      case 'Join':
        return add('joint', joint, ({ objects }) => {
          linkNames.set(builder.model.nodes.length, objects);
        });
      case 'Nail':
      case 'SADf':
        return add('helper', placedObject);
      case 'ExtO':
        return add('helper', externalObject, ({ name, type: plugIn }) => {
          builder.warn('dropped', `"${name}" can be drawn only by the plug-in ${plugIn}.`);
        });
    }
  });

  linkJoints(builder.model.nodes, linkNames);
  return placed;
}

/** Besides what the author hid: a metaball's primitives, and a Plastiform's tool. */
function isHidden(file: CaligariFile, chunk: number): boolean {
  const { type, parent } = file.chunks[chunk];
  if (type === 'Grou' && parent !== null && file.chunks[parent].type === 'Mbal') return true;
  if (file.firstChild(chunk, 'OPDf') !== undefined) return true;
  return ((file.decodeChild(chunk, 'Hidn', hidden)?.flags ?? 0) & HIDDEN) !== 0;
}

/** A joint names its objects by a path such as "Arm>Hand". One beside the joint is preferred. */
function linkJoints(nodes: ModelNode[], linkNames: Map<number, string[]>): void {
  if (linkNames.size === 0) return;
  const anywhere = new Map(nodes.map(({ name }, index) => [name, index]));
  const beside = new Map(nodes.map(({ name, parent }, index) => [`${parent}>${name}`, index]));
  for (const [index, paths] of linkNames) {
    nodes[index].links = paths.flatMap((path) => {
      const name = path.slice(path.lastIndexOf('>') + 1);
      return beside.get(`${nodes[index].parent}>${name}`) ?? anywhere.get(name) ?? [];
    });
  }
}
