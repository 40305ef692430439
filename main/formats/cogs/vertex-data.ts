import type { ModelBuilder } from '../model-builder.ts';
import { Malformed } from '../byte-reader.ts';
import { salvage } from '../salvage.ts';
import type { CogsFile } from './cogs-file.ts';
import { STREAM_FORMATS } from './records.ts';
import type { Stream, StreamValues } from './streams.ts';

/** More than any GPU binds at once. */
const MOST_STREAMS = 32;

type StreamName = (typeof STREAM_FORMATS)[number]['name'];

/** A mesh's streams. The attributes have a value for each position. */
export interface VertexData {
  positions: Float32Array;
  indices?: Uint16Array | Uint32Array;
  normals?: Float32Array;
  uvs?: Float32Array;
  colors?: Float32Array;
}

/** Throws `Malformed` if the shape itself is damaged, and does without an attribute that is. */
export function readVertexData(
  file: CogsFile,
  builder: ModelBuilder,
  mesh: number,
  load: (stream: Stream) => StreamValues,
): VertexData {
  const streams = streamsByName(file, builder, mesh);
  const values = (name: StreamName): StreamValues | undefined => {
    const stream = streams.get(name);
    return stream && load(stream);
  };
  const where = file.offsetOf('meshes', mesh);
  const positions = values('positions') as Float32Array | undefined;
  if (!positions) throw new Malformed('it has no positions', where);
  const indices = (values('32-bit indices') ?? values('16-bit indices')) as VertexData['indices'];

  const attribute = (name: StreamName, width: number): Float32Array | undefined => {
    const what = (): string => `The stream of ${name} of ${file.describe('meshes', mesh)}`;
    return salvage(builder, what, () => {
      const stored = values(name) as Float32Array | undefined;
      const length = (positions.length / 3) * width;
      if (stored && stored.length < length) throw new Malformed('it is too short', where);
      return stored?.subarray(0, length);
    });
  };
  if (streams.has('tangents')) builder.warn('dropped', 'Stored tangents are left out.');
  return {
    positions,
    indices,
    normals: attribute('normals', 3),
    uvs: attribute('texture coordinates', 2),
    colors: attribute('colours', 4),
  };
}

function streamsByName(
  file: CogsFile,
  builder: ModelBuilder,
  mesh: number,
): Map<StreamName, Stream> {
  const { firstStream, lastStream } = file.record('meshes', mesh);
  if (lastStream - firstStream >= MOST_STREAMS) {
    throw new Malformed('its range of streams is corrupt', file.offsetOf('meshes', mesh));
  }
  const streams = new Map<StreamName, Stream>();
  for (let index = firstStream; index <= lastStream; index++) {
    const stream = file.record('streams', index);
    const name = STREAM_FORMATS.at(stream.format)?.name;
    if (name && !streams.has(name)) {
      streams.set(name, stream);
    } else {
      const why = name ? `is a second set of ${name}` : 'has an unknown format';
      builder.warn('dropped', `${file.describe('streams', index)} ${why}, and is left out.`);
    }
  }
  return streams;
}
