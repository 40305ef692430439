import type { ModelNode, Vec3 } from '../../../shared/model.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampUnit, isModest } from '../ranges.ts';
import { AIM } from './aiming.ts';
import * as chunks from './scene-chunks.ts';
import type { StudioFile } from './studio-file.ts';

/** 3D Studio's own rule: a lens of so many millimetres sees this over that many degrees across. */
const LENS_DEGREES = 2400;
const USUAL_DEGREES = 50;
const FRAME_SHAPE = 3 / 4;

/** A light or a camera, where the editor has it. */
export interface Instrument {
  node: Pick<ModelNode, 'kind' | 'light' | 'camera'>;
  position: Vec3;
  target?: Vec3;
  roll: number;
}

export function toLight(
  file: StudioFile,
  chunk: number,
  builder: ModelBuilder,
): Instrument | undefined {
  const position = file.read(chunk, chunks.light)?.position;
  if (!position) return undefined;
  const spotChunk = file.child(chunk, chunks.spot);
  const spot = file.read(spotChunk, chunks.spot);
  const picture = file.value(spotChunk, chunks.projector);
  if (picture) builder.addReference(picture, 'projector');

  const multiplier = file.value(chunk, chunks.multiplier) ?? 1;
  const shines = !file.has(chunk, chunks.lightOff) && multiplier > 0 && isModest(multiplier);
  const common = {
    color: file.color(chunk) ?? ([1, 1, 1] as Vec3),
    intensity: shines ? multiplier : 0,
    aim: AIM,
  };
  if (!spot) {
    return { node: { kind: 'light', light: { ...common, type: 'point' } }, position, roll: 0 };
  }

  const [hotspot, outer] = [spot.hotspot, spot.falloff].map(
    (it) => (clampUnit(it / 180) * Math.PI) / 2,
  );
  const cone = { inner: Math.min(hotspot, outer), outer };
  return {
    node: { kind: 'light', light: { ...common, type: 'spot', cone } },
    position,
    target: spot.target,
    roll: file.value(spotChunk, chunks.spotRoll) ?? 0,
  };
}

/** The keyframer's field of view, in degrees across, is exact where the editor's lens is not. */
export function toCamera(
  file: StudioFile,
  chunk: number,
  keyedFov?: number,
): Instrument | undefined {
  const fields = file.read(chunk, chunks.camera);
  if (!fields) return undefined;
  const { position, target, roll, lens } = fields;
  const stated = keyedFov ?? LENS_DEGREES / lens;
  const degrees = stated > 0.01 && stated < 180 ? stated : USUAL_DEGREES;
  const verticalFov = 2 * Math.atan(Math.tan((degrees * Math.PI) / 360) * FRAME_SHAPE);
  return { node: { kind: 'camera', camera: { verticalFov, aim: AIM } }, position, target, roll };
}
