// An object's texture tags lie on top of each other. One that is tiled covers all below it, and one
// that isn't is a label: it shows only where its picture falls.
import type { Attribute, Material, Mesh, Patch, Vec2 } from '../../../shared/model.ts';
import type { Matrix } from '../../geometry/transforms.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { isModest } from '../ranges.ts';
import type { CinemaFile } from './cinema-file.ts';
import type { MaterialRecord } from './material-chunks.ts';
import { texture } from './object-chunks.ts';
import { projectUvs, wrapsAround, type TextureTag } from './projections.ts';

/** Tags are projected anew for each object that inherits them, so their number needs a bound. */
const MOST_LAYERS = 8;
/** Lets a picture that was fitted to its object cover it in spite of rounding. */
const SLACK = 1e-3;

const BARE: Material = {
  name: 'Default',
  color: [1, 1, 1],
  opacity: 1,
  metallic: 0,
  roughness: 0.9,
};

export interface Layer extends TextureTag {
  /** Whether its material has holes, through which the layers below should show. */
  isCutOut: boolean;
}

/** The tags that apply to an object: its own, or else those of its nearest ancestor with any. */
export interface TagStack {
  /** From the bottom up. Never empty. */
  layers: Layer[];
  /** From the object's space to that of the object that has the tags. */
  toOwner: Matrix;
}

/** An object's own tags, without those that name no material. */
export function readLayers(
  file: CinemaFile,
  builder: ModelBuilder,
  object: number,
  materials: MaterialRecord[],
): Layer[] {
  const layers = file.childrenOf(object, texture).flatMap((chunk): Layer[] => {
    const tag = file.decode(chunk, texture);
    if (!tag || tag.material === -1) return [];
    const { position, scale, rotation, offset, length, projection, material } = tag;
    const isSound = [position, scale, rotation, offset, length].flat().every(isModest);
    if (!isSound || !materials[material]) {
      const fault = isSound ? 'names a material that the file lacks' : 'is corrupt';
      builder.warn('damaged', `${file.describe(chunk)} ${fault}, and is left out.`);
      return [];
    }
    if (projection.label === 'unknown') {
      const message = `${file.describe(chunk)} has an unknown projection, taken as cylindrical.`;
      builder.warn('approximated', message);
    }
    const isCutOut = materials[material].channels.G.active;
    return [{ ...tag, length: [length[0] || 1, length[1] || 1], isCutOut }];
  });
  if (layers.length > MOST_LAYERS) {
    const message = `${file.describe(object)} shows only its top ${MOST_LAYERS} texture tags.`;
    builder.warn('dropped', message);
  }
  return layers.slice(-MOST_LAYERS);
}

/** Gives the mesh its material and its UVs. */
export function applyTags(mesh: Mesh, stack: TagStack, where: string, builder: ModelBuilder): void {
  const { materials } = builder.model;
  const uvsOf = (layer: Layer): Attribute => projectUvs(mesh, layer, stack.toOwner);
  // Holes can't be cut, and a label without them would hide more than it shows.
  const layers = stack.layers.filter((layer, level) => level === 0 || !layer.isCutOut);
  const baseLevel = layers.findLastIndex((layer) => layer.tiled || covers(layer, uvsOf(layer)));
  const base: Layer | undefined = layers[baseLevel];
  const labels = layers.slice(baseLevel + 1);

  // A mesh has one set of UVs, so only the layers that are projected alike can be shown together.
  const lead = base && materials[base.material].colorMap ? base : layers[layers.length - 1];
  const shown = labels.filter((label) => isProjectedAlike(label, lead));
  if (shown.length < labels.length || layers.length < stack.layers.length) {
    builder.warn('dropped', `${where} has stacked texture tags that can't be shown together.`);
  }

  let material = base?.material;
  if (shown.length > 0) {
    const below = base ? materials[base.material] : BARE;
    const name = `${materials[shown[shown.length - 1].material].name} on ${below.name}`;
    const patches = shown.flatMap((label) => patchesOf(label, lead));
    material = builder.addSharedMaterial({ ...below, name, patches });
  }
  for (const part of mesh.parts) {
    // Lines have no surface for a label to lie on.
    part.material = part.topology === 'triangles' ? material : lead.material;
  }
  if (mesh.parts.some(({ topology }) => topology === 'triangles')) mesh.uvs = uvsOf(lead);
}

function covers(tag: TextureTag, { values, indices }: Attribute): boolean {
  const isWithin = (value: number): boolean => value >= -SLACK && value <= 1 + SLACK;
  const goesRound = wrapsAround(tag) && Math.abs(tag.length[0]) >= 1 - SLACK;
  return indices.every(
    (uv) => (goesRound || isWithin(values[uv * 2])) && isWithin(values[uv * 2 + 1]),
  );
}

function isProjectedAlike(a: TextureTag, b: TextureTag): boolean {
  const key = ({ projection, position, scale, rotation }: TextureTag): string =>
    [projection.code, position, scale, rotation].join();
  return key(a) === key(b);
}

/** Where a label lies in the UVs of `lead`. Around an axis, it recurs on each side of the seam. */
function patchesOf(label: TextureTag, lead: TextureTag): Patch[] {
  const [u, v] = [0, 1].map((axis) => label.offset[axis] - lead.offset[axis]);
  const inLead = (x: number, y: number): Vec2 => [x / lead.length[0], y / lead.length[1]];
  const lefts = wrapsAround(label) ? [-1, 1, 0].map((turn) => u - Math.round(u) + turn) : [u];
  return lefts.map((left) => ({
    material: label.material,
    min: inLead(left, v),
    max: inLead(left + label.length[0], v + label.length[1]),
  }));
}
