import type { Mesh, VertexTrack } from '../../shared/model.ts';
import type { Warning } from '../../shared/problem.ts';
import { formatCount } from '../../shared/wording.ts';
import { sampleKeyframes, sampleTimes } from '../geometry/keyframes.ts';
import { addTriangleNormal, normalize } from '../geometry/normals.ts';
import type { GltfSpace } from './gltf-space.ts';
import type { Primitive } from './scene.ts';
import { gather } from './weld.ts';

const MOST_POSES = 240;
const MOST_POSED_VERTICES = 8_000_000;

/** Adds one target for each moment at which a vertex has a key. Gives those moments. */
export function addMorphTargets(
  primitives: Primitive[],
  mesh: Mesh,
  tracks: VertexTrack[],
  space: GltfSpace,
  warn: (warning: Warning) => void,
): Float32Array {
  const vertexCount = primitives.reduce((sum, it) => sum + it.sourceCorners.length, 0);
  const mostPoses = Math.max(
    2,
    Math.min(MOST_POSES, Math.floor(MOST_POSED_VERTICES / vertexCount)),
  );
  const moments = Float32Array.from(new Set(tracks.flatMap(sampleTimes))).sort();
  const times = thinned(moments, mostPoses);
  if (times.length < moments.length) {
    const message = `Vertex animation is thinned from ${formatCount(moments.length)} poses to ${times.length}.`;
    warn({ code: 'approximated', message });
  }

  const restNormals = primitives.map((primitive) => areaNormals(primitive, primitive.positions));
  for (const time of times) {
    const offsets = new Float32Array(mesh.positions.length);
    for (const track of tracks) {
      sampleKeyframes(track, time, offsets.subarray(track.vertex * 3, track.vertex * 3 + 3));
    }
    const moved = { values: space.points(offsets), indices: mesh.indices };
    primitives.forEach((primitive, index) => {
      const positions = gather(moved, 3, primitive.sourceCorners);
      const posed = primitive.positions.map((rest, i) => rest + positions[i]);
      // The rest normals hold the creases, so a pose adds only how far the surface has turned.
      const normals = areaNormals(primitive, posed).map((it, i) => it - restNormals[index][i]);
      primitive.targets.push({
        name: `Pose ${primitive.targets.length + 1}`,
        positions,
        normals: primitive.normals && normals,
      });
    });
  }
  return times;
}

function thinned(times: Float32Array, most: number): Float32Array {
  if (times.length <= most) return times;
  return new Float32Array(most).map(
    (_, i) => times[Math.round((i * (times.length - 1)) / (most - 1))],
  );
}

function areaNormals({ topology, indices }: Primitive, positions: Float32Array): Float32Array {
  const sums = new Float32Array(positions.length);
  for (let corner = 0; topology === 'triangles' && corner < indices.length; corner++) {
    addTriangleNormal(positions, indices, corner - (corner % 3), sums, indices[corner] * 3);
  }
  for (let at = 0; at < sums.length; at += 3) if (!normalize(sums, at)) sums.fill(0, at, at + 3);
  return sums;
}
