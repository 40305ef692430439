import { mat4 } from 'gl-matrix';
import { sampleKeyframes, sampleTimes } from '../../geometry/keyframes.ts';
import { polylineMesh } from '../../geometry/polyline.ts';
import { identityMatrix, transformPoints } from '../../geometry/transforms.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { CaligariFile } from './caligari-file.ts';
import { channelHead, isClosed } from './chunks/channels.ts';
import { decodeKeys, USUAL_FRAME_RATE } from './keys.ts';

/** Gives a Path's node the line that its Move channel traces. */
export function drawPath(
  file: CaligariFile,
  builder: ModelBuilder,
  chunk: number,
  node: number,
): void {
  const keys = decodeKeys(file, chunk, USUAL_FRAME_RATE, (it) => builder.warn('damaged', it));
  if (!keys || keys.times.length < 2) return;
  const times = sampleTimes(keys);
  if (isClosed(channelHead(file.open(chunk)))) times.push(times[0]);
  const points = new Float32Array(times.length * 3);
  times.forEach((time, i) => sampleKeyframes(keys, time, points.subarray(i * 3, i * 3 + 3)));

  // The keys are offsets along the parent's axes, and the line belongs to the path's own.
  const { nodes } = builder.model;
  const unturn = identityMatrix();
  mat4.transpose(unturn, mat4.fromQuat(unturn, nodes[node].rotation));
  nodes[node].mesh = builder.addSoundMesh(polylineMesh(transformPoints(points, unturn)));
}
