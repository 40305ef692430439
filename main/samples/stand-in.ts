import type { OpenedModel } from '../assets/open-model.ts';
import { trueSpaceReader } from '../formats/truespace/reader.ts';
import { writeTrueSpace } from '../formats/truespace/write/file.ts';
import { part } from './as-truespace.ts';
import { GLASS, RED, WOOD } from './paints.ts';
import { sphere } from './shapes.ts';

/** Small, so that the wood is soon baked. */
const RADIUS = 0.25;

/** What a preview is rehearsed with: a ball for each common kind of surface. Wood gets a texture. */
export function openStandIn(): OpenedModel {
  const balls = [RED, WOOD, GLASS].map((paint) => part(paint.name, [sphere(RADIUS).paint(paint)]));
  const model = trueSpaceReader.read(writeTrueSpace(balls, 'little-endian'));
  return { path: '', model, companions: [], textures: [] };
}
