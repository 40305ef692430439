import type { Animation } from '../../../shared/model.ts';
import { SampleTally } from '../sample-tally.ts';
import type { FbxFile } from './fbx-file.ts';
import { countKeys } from './keys.ts';
import { Motions } from './motion.ts';
import type { PlacedNode } from './nodes.ts';
import { POSE_PROPERTIES } from './placement.ts';
import type { FbxRecord } from './records.ts';
import { readTakes, type Take } from './takes.ts';
import { sampleTracks } from './tracks.ts';

/** Programs write a take even for a still scene. Those that can move nothing are left out. */
export function readAnimations(file: FbxFile, nodes: PlacedNode[]): Animation[] {
  const tally = new SampleTally();
  return readTakes(file).flatMap((take): Animation[] => {
    const channels = nodes.flatMap((node) => channelsOf(node, take));
    if (!channels.flat().some((curve) => countKeys(curve) > 1)) return [];
    return [
      {
        name: take.name,
        channels: channels.length,
        decode: (warn) =>
          sampleTracks(nodes, new Motions(take, file, warn), tally.begin(take), warn),
      },
    ];
  });
}

/** The curves of each of a node's properties that has any. */
function channelsOf({ object, body }: PlacedNode, { drivers }: Take): FbxRecord[][] {
  const pose = Object.values(POSE_PROPERTIES).map((property) => ({ owner: object, property }));
  return [...pose, ...(body?.channels ?? [])]
    .map(({ owner, property }) => drivers.get(owner)?.get(property) ?? [])
    .map((layers) => layers.flatMap(({ curves }) => curves.filter((it) => it !== undefined)))
    .filter((curves) => curves.length > 0);
}
