// A Model made ready to draw: glTF's space, linear colour, one index for each vertex, pictures
// decoded. The rasteriser and the writers start from this, so none has conversions of its own.
import type {
  Camera,
  Fields,
  Influences,
  Light,
  MaterialLayer,
  Quat,
  Sampling,
  Skin,
  Topology,
  Transform,
  Vec3,
} from '../../shared/model.ts';
import type { Picture } from '../images/picture.ts';

export interface Scene {
  /** In step with the Model's nodes. */
  nodes: SceneNode[];
  skins: Skin[];
  clips: Clip[];
  /** From the model to where it is first seen from. */
  viewpoint: Vec3;
}

export interface SceneNode extends Transform {
  name: string;
  parent: number | null;
  /** Whether it is left out, for being hidden or below something that is. */
  omitted: boolean;
  /** Instances of one mesh share the array. */
  primitives?: Primitive[];
  skin?: number;
  /** Its scale only says which way its skin faces, so no clip may change it. */
  keepsScale?: boolean;
  /** How much of each morph target is applied at rest. */
  weights?: number[];
  extras?: Fields;
  light?: Omit<Light, 'aim' | 'physical'>;
  camera?: Omit<Camera, 'aim'> & { near: number };
  /** Turns glTF's -z onto the direction in which the light or camera faces. */
  aim?: Quat;
}

export interface Geometry {
  topology: Topology;
  indices: Uint32Array;
  positions: Float32Array;
  normals?: Float32Array;
  uvs?: Float32Array;
  uvs2?: Float32Array;
  /** RGBA. */
  colors?: Float32Array;
  influences?: Influences;
  /** For each vertex, one corner of the Model's mesh that it stands for. */
  sourceCorners: Uint32Array;
}

export interface Primitive extends Geometry {
  surface: Surface;
  targets: MorphTarget[];
}

/** Offsets from the rest pose. */
export interface MorphTarget {
  name: string;
  positions: Float32Array;
  normals?: Float32Array;
}

export interface Surface {
  name: string;
  color: Vec3;
  opacity: number;
  metallic: number;
  roughness: number;
  emissive: Vec3;
  doubleSided: boolean;
  /** Whether what is behind shows through anywhere. */
  translucent: boolean;
  /** What is less opaque than this is not there, and the rest is solid. */
  alphaCutoff?: number;
  emissiveStrength?: number;
  unlit?: boolean;
  /** Multiplies the colour and the opacity. */
  map?: SurfaceMap;
  emissiveMap?: SurfaceMap;
  /** Roughness in green, and metalness in blue. */
  metallicRoughnessMap?: SurfaceMap;
  normalMap?: SurfaceMap & { strength: number };
  occlusionMap?: SurfaceMap & { strength: number };
  layers?: MaterialLayer<SurfaceMap>[];
}

export interface SurfaceMap extends Sampling {
  picture: Picture;
}

export interface Clip {
  name: string;
  channels: ClipChannel[];
}

/** Keys between which motion is linear, unless they are stepped. */
export interface ClipChannel {
  node: number;
  property: keyof Transform | 'weights';
  times: Float32Array;
  values: Float32Array;
  stepped?: boolean;
}
