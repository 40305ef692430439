import type { Model, Track, VertexTrack } from '../../../shared/model.ts';

/**
 * Where faces touch only at a point, trueSpace gives each its own copy of the vertex, at the end of
 * the list and with no channel. If every vertex before them moves, the copies go with their
 * originals: left behind, they would draw spikes.
 */
export function tracksOfCopies(model: Model, tracks: Track[]): VertexTrack[] {
  const vertexTracks = tracks.filter((track) => track.property === 'vertex');
  return [...Map.groupBy(vertexTracks, ({ node }) => node)].flatMap(([node, moving]) => {
    const { mesh } = model.nodes[node];
    if (mesh === undefined || moving.some(({ vertex }) => vertex >= moving.length)) return [];
    const { positions } = model.meshes[mesh];
    const placeOf = (vertex: number): string =>
      positions.subarray(vertex * 3, vertex * 3 + 3).join();
    const trackAt = new Map(moving.map((track) => [placeOf(track.vertex), track]));

    const copies: VertexTrack[] = [];
    for (let vertex = moving.length; vertex < positions.length / 3; vertex++) {
      const original = trackAt.get(placeOf(vertex));
      if (original) copies.push({ ...original, vertex });
    }
    return copies;
  });
}
