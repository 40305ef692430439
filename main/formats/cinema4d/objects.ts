import type { ModelNode } from '../../../shared/model.ts';
import { identityMatrix, multiply, toMatrix } from '../../geometry/transforms.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampColor } from '../ranges.ts';
import { toTransform } from './axes.ts';
import type { CinemaFile } from './cinema-file.ts';
import { addEnvironment } from './environment.ts';
import { toCamera, toLight } from './lights-and-cameras.ts';
import type { MaterialRecord } from './material-chunks.ts';
import * as tags from './object-chunks.ts';
import { Shapes, type Shape } from './shapes.ts';
import { applyTags, readLayers, type TagStack } from './texture-tags.ts';

/** An object whose children are still being read. */
interface Ancestor {
  node: number;
  hasSibling: boolean;
  hidden: boolean;
  tagStack?: TagStack;
}

type Contents = Pick<ModelNode, 'kind' | 'mesh' | 'light' | 'camera'>;

/** Objects are stored depth first, each saying whether children and a sibling follow. */
export function addObjects(
  file: CinemaFile,
  builder: ModelBuilder,
  materials: MaterialRecord[],
): void {
  const { model } = builder;
  const shapes = new Shapes(file, builder);
  const ancestors: Ancestor[] = [];

  for (const chunk of file.all(tags.objectStart)) {
    const header = file.decode(chunk, tags.objectStart);
    if (!header) continue;
    const { name, hasChildren, hasSibling } = header;
    const where = `"${name}" (${file.describe(chunk)})`;
    const parent = ancestors.at(-1);

    const mode = file.decodeChild(chunk, tags.display)?.mode.label;
    const hidden = mode === 'invisible';
    if (mode && !hidden && parent?.hidden) {
      builder.warn('approximated', `${where} is hidden with its parent, though it is set to show.`);
    }
    const contents = readContents(file, builder, shapes, { chunk, where }, name);
    const placement = { ...toTransform(header), parent: parent?.node ?? null };
    const node = builder.addNode({ name, chunk, hidden, ...placement, ...contents });

    const layers = readLayers(file, builder, chunk, materials);
    const tagStack =
      layers.length > 0
        ? { layers, toOwner: identityMatrix() }
        : inherit(parent?.tagStack, model.nodes[node]);
    if (tagStack && contents.mesh !== undefined) {
      applyTags(model.meshes[contents.mesh], tagStack, where, builder);
    } else if (tagStack && contents.kind === 'sky') {
      paintBackground(tagStack, builder);
    }

    ancestors.push({ node, hasSibling, tagStack, hidden: hidden || (parent?.hidden ?? false) });
    if (!hasChildren) closeFinished(ancestors);
  }
}

/** Climbs to the level at which another object is to come. */
function closeFinished(ancestors: Ancestor[]): void {
  const level = ancestors.findLastIndex(({ hasSibling }) => hasSibling);
  ancestors.length = Math.max(0, level);
}

function inherit(stack: TagStack | undefined, node: ModelNode): TagStack | undefined {
  return stack && { ...stack, toOwner: multiply(stack.toOwner, toMatrix(node)) };
}

/** A sky is often lit by its own luminance, and has no colour besides. */
function paintBackground({ layers }: TagStack, { model }: ModelBuilder): void {
  const { color, emissive = [0, 0, 0] } = model.materials[layers[layers.length - 1].material];
  model.environment.background = clampColor(color.map((part, at) => part + emissive[at]));
}

/** An object has no type of its own: it is whatever its tags make it. */
function readContents(
  file: CinemaFile,
  builder: ModelBuilder,
  shapes: Shapes,
  shape: Shape,
  name: string,
): Contents {
  const { chunk, where } = shape;
  if (file.isPartial(chunk)) {
    builder.warn('damaged', `${where} is not whole, and is left empty.`);
    return { kind: 'group' };
  }
  if (file.has(chunk, tags.spline)) return { kind: 'curve', mesh: shapes.addSpline(shape) };
  if (file.has(chunk, tags.sphere)) return { kind: 'mesh', mesh: shapes.addSphere(shape) };
  if ([tags.points, tags.triangles, tags.quadrangles].some((tag) => file.has(chunk, tag))) {
    return { kind: 'mesh', mesh: shapes.addPolygons(shape) };
  }

  const light = file.decodeChild(chunk, tags.light);
  if (light) return { kind: 'light', light: toLight(light, name, builder) };
  const camera = file.decodeChild(chunk, tags.camera);
  if (camera) return { kind: 'camera', camera: toCamera(camera, name, builder) };
  const environment = file.decodeChild(chunk, tags.environment);
  if (environment) {
    addEnvironment(environment, builder);
    return { kind: 'helper' };
  }

  const kind = (['ground', 'sky'] as const).find((endless) => file.has(chunk, tags[endless]));
  if (kind) builder.warn('dropped', `The ${kind} "${name}" is endless, and is not drawn.`);
  return { kind: kind ?? 'group' };
}
