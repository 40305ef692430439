import { parse } from 'node:path';
import type { Model } from '../../../shared/model.ts';
import { ModelBuilder } from '../model-builder.ts';
import { plainConventions } from '../plain-conventions.ts';
import type { ReadContext } from '../reader.ts';
import { readFromNearby } from '../remote-models.ts';
import { latin1, narrowText } from '../text.ts';
import { readAscii } from './ascii.ts';
import { readBinary, TITLE_BYTES } from './binary.ts';
import { isAsciiStl } from './encoding.ts';
import type { Solid } from './solid.ts';

export function readStl(bytes: Uint8Array, context: ReadContext): Model {
  if (!isAsciiStl(bytes)) {
    return toModel('binary', bytes, context, (builder) => [readBinary(bytes, builder)]);
  }
  const text = narrowText(bytes);
  return readFromNearby((origin) =>
    toModel('ASCII', text, context, (builder) => readAscii(text, origin, builder)),
  );
}

function toModel(
  encoding: string,
  bytes: Uint8Array,
  context: ReadContext,
  readSolids: (builder: ModelBuilder) => Solid[],
): Model {
  const conventions = plainConventions('z', latin1(bytes, 0, TITLE_BYTES));
  const builder = new ModelBuilder('stl', `STL, ${encoding}`, conventions);
  for (const solid of readSolids(builder)) {
    const name = solid.name || parse(context.name).name;
    if (solid.color) {
      const look = { name: 'Colour', color: solid.color, opacity: 1, metallic: 0, roughness: 0.7 };
      for (const part of solid.mesh.parts) part.material = builder.addMaterial(look);
    }
    builder.addNode({ name, kind: 'mesh', mesh: builder.addMesh(solid, () => `"${name}"`) });
  }
  return builder.finish();
}
