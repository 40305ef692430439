import type { Vec3 } from '../../../../shared/model.ts';
import { Malformed } from '../../byte-reader.ts';
import { isOrdinary } from '../../ranges.ts';
import { either, type Choice, type FieldReader } from '../field-reader.ts';
import { chunk } from './chunk.ts';
import { placedObject } from './common.ts';

const LIGHT_TYPES = { 1: 'Infinite', 2: 'Local', 4: 'Spot', 8: 'Projector', 16: 'Area' };
const SHADOWS = { 0: 'NoShadows', 1: 'Shadows' };
const SHADOW_TYPES = { 1: 'Raytraced', 2: 'ShadowMap', 4: 'MemoryMap' };
const CAMERA_TYPES = { 8: 'Camera', 512: 'Pancamera' };

interface Beam {
  color: Vec3;
  /** Both in degrees. */
  coneAngle: number;
  innerAngle: number;
  falloff: number;
  projector?: string;
  skyType?: number;
}

export const light = chunk('Lght', 'Light', (read) => {
  const head = {
    ...placedObject(read),
    type: read.choice('', LIGHT_TYPES),
    // Other programs that write this format can go straight on to the colour.
    shadows: !read.binary && read.has('color') ? undefined : read.choice('', SHADOWS),
  };
  if (!head.shadows?.code) return { ...head, ...beam(read) };

  const shadowType: Choice = read.choice('', SHADOW_TYPES);
  const setting = (label: string, isStored: boolean): number | undefined =>
    isStored && read.has(label) ? read.short(label) : undefined;
  const layout = (resolution: boolean, sampling: boolean) => (): Beam & { shadow: object } => ({
    shadow: {
      type: shadowType,
      resolution: setting('res', resolution),
      sharpness: setting('sharp', sampling && read.version > 3),
      quality: setting('quality', sampling && read.version > 6),
    },
    ...beam(read),
  });
  // Real files keep a shadow map's settings even for ray-traced shadows; the spec doesn't.
  const layouts = [layout(true, true), layout(false, false), layout(false, true)];
  const likely = read.binary ? layouts.filter((it) => givesOrdinaryBeam(read, it)) : [];
  const tried = likely.length > 0 ? likely : layouts;
  return { ...head, ...either(read, ...tried.map((it) => whole(read, it)), ...tried) };
});

function givesOrdinaryBeam(read: FieldReader, layout: () => Beam): boolean {
  const start = read.offset;
  try {
    const { color, coneAngle, innerAngle } = layout();
    return [...color, coneAngle, innerAngle].every(isOrdinary);
  } catch (error) {
    if (error instanceof Malformed) return false;
    throw error;
  } finally {
    read.offset = start;
  }
}

/** A layout with too many settings ends at the right place too, if it goes without the last fields. */
function whole<T extends Beam>(read: FieldReader, layout: () => T): () => T {
  return () => {
    const fields = layout();
    const last = read.version > 6 ? fields.skyType : fields.projector;
    if (!read.binary || read.version <= 4 || last !== undefined) return fields;
    throw new Malformed('it ends before its last field', read.offset);
  };
}

function beam(read: FieldReader): Beam {
  return {
    color: read.vector('color'),
    coneAngle: read.float('cone angle'),
    innerAngle: read.float('inner angle'),
    falloff: read.has('falloff') ? read.short('falloff') : 0,
    projector:
      read.version > 4 && read.has('Project:') ? read.path('Project:', 'always') : undefined,
    skyType: read.version > 6 && read.has('SkyType:') ? read.short('SkyType:') : undefined,
  };
}

export const camera = chunk('Came', 'Camera', (read) => {
  const object = placedObject(read);
  const type = read.version > 1 && read.more() ? read.choice('', CAMERA_TYPES) : undefined;
  return { ...object, type, panorama: type?.label === 'Pancamera' ? panorama(read) : undefined };
});

function panorama(read: FieldReader): object {
  const range = (name: string): object => ({
    min: read.float(`${name}min`),
    max: read.float(`${name}max`),
    initial: read.float(`${name}init`),
  });
  return {
    method: read.short('method'),
    slit: read.short('slit'),
    width: read.short('width'),
    height: read.short('height'),
    panFrames: read.short('pan frames'),
    tiltFrames: read.short('tilt frames'),
    quality: read.short('quality'),
    pan: range('pan'),
    tilt: range('tilt'),
    lookAt: read.float('lookat'),
  };
}

export const eyeConstraint = chunk('EyeC', 'Eye constraint', (read) => ({
  view: read.short('View'),
}));
