import type { Topology } from '../../../shared/model.ts';
import type { Warning } from '../../../shared/problem.ts';
import { listed } from '../../../shared/wording.ts';
import type { Picture } from '../../images/picture.ts';
import { layoutOf } from '../../scene/aligned-maps.ts';
import type { Primitive, Scene, SceneNode, Surface } from '../../scene/scene.ts';
import { MAP_SLOTS, primitivesOf } from '../adjust/contents.ts';
import { leadingMap, usesAlpha } from './appearance.ts';

/** Gives the names of the things in a scene that have some feature. */
type Finder = (scene: Scene) => string[];

const nodesWith =
  (test: (node: SceneNode) => unknown): Finder =>
  ({ nodes }) =>
    nodes.filter((node) => !node.omitted && test(node)).map(({ name }) => name);

const meshesWith = (test: (primitive: Primitive) => unknown): Finder =>
  nodesWith(({ primitives }) => primitives?.some(test));

const surfacesWith =
  (test: (surface: Surface) => unknown): Finder =>
  (scene) =>
    primitivesOf(scene).flatMap(({ surface }) => (test(surface) ? surface.name : []));

const drawnAs = (topology: Topology): Finder => meshesWith((it) => it.topology === topology);

const picturesIn =
  (...slots: (typeof MAP_SLOTS)[number][]): Finder =>
  (scene) =>
    primitivesOf(scene).flatMap(({ surface }) =>
      slots.flatMap((slot) => namesOf(surface[slot]?.picture)),
    );

/** What some target can't hold, in the words of the warning. */
const FINDERS = {
  'separate objects': (scene) => {
    const names = meshesWith(() => true)(scene);
    return names.length > 1 ? names : [];
  },
  groups: ({ nodes }) =>
    nodes.flatMap(({ primitives, parent }) =>
      primitives && parent !== null ? nodes[parent].name : [],
    ),
  lines: drawnAs('lines'),
  points: drawnAs('points'),
  'vertex colours': meshesWith(({ colors }) => colors),
  'vertex colours under a texture': meshesWith(({ colors, surface }) => colors && surface.map),
  'transparency in vertex colours': meshesWith(
    ({ colors, surface }) => usesAlpha(surface) && colors?.some((it, at) => at % 4 === 3 && it < 1),
  ),
  textures: picturesIn('map'),
  'glow, roughness and normal maps': picturesIn('emissiveMap', 'metallicRoughnessMap', 'normalMap'),
  'occlusion maps': picturesIn('occlusionMap'),
  'maps that lie differently on one material': surfacesWith(hasMapsApart),
  'clear coat, sheen and other layers': surfacesWith(({ layers }) => layers?.length),
  'unlit materials': surfacesWith(({ unlit }) => unlit),
  lights: nodesWith(({ light }) => light),
  cameras: nodesWith(({ camera }) => camera),
  skins: nodesWith(({ skin }) => skin !== undefined),
  'morph targets': meshesWith(({ targets }) => targets.length),
  animation: ({ clips }) => clips.map(({ name }) => name),
  'addresses, physics and other extra data': nodesWith(({ extras }) => extras),
} satisfies Record<string, Finder>;

export type Feature = keyof typeof FINDERS;

export const ALL_FEATURES = Object.keys(FINDERS) as Feature[];

/** One warning for each feature that the scene has and the target lacks. */
export function losses(scene: Scene, title: string, held: readonly Feature[]): Warning[] {
  return ALL_FEATURES.filter((feature) => !held.includes(feature)).flatMap((feature) => {
    const names = FINDERS[feature](scene);
    return names.length > 0 ? lossOf(title, feature, names) : [];
  });
}

export function lossOf(title: string, what: string, names: string[]): Warning {
  return { code: 'dropped', message: `The ${title} has no ${what}: ${listed(names)}.` };
}

function namesOf(picture: Picture | undefined): string[] {
  if (!picture?.parts) return picture ? [picture.name] : [];
  return [picture.parts.roughness, picture.parts.metalness].flatMap(namesOf);
}

function hasMapsApart(surface: Surface): boolean {
  const leading = layoutOf(leadingMap(surface));
  return MAP_SLOTS.some((slot) => surface[slot] && layoutOf(surface[slot]) !== leading);
}
