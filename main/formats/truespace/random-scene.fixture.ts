import * as fc from 'fast-check';
import { channel } from './write/channels.ts';
import type { Draft } from './write/file.ts';
import { image, thumbnail } from './write/images.ts';
import { material } from './write/materials.ts';
import { camera, group, hidden, light, mesh, unit } from './write/objects.ts';

const exactly = <T>(length: number, item: fc.Arbitrary<T>) =>
  fc.array(item, { minLength: length, maxLength: length });
const upTo = <T>(maxLength: number, item: fc.Arbitrary<T>) => fc.array(item, { maxLength });
const maybe = <T>(item: fc.Arbitrary<T>) => fc.option(item, { nil: undefined, freq: 2 });

/** Sixteenths, which text and 32 bits both hold exactly. */
const number = fc.integer({ min: -160, max: 160 }).map((it) => it / 16);
const share = fc.nat(16).map((it) => it / 16);
const pair = fc.tuple(number, number);
const vector = fc.tuple(number, number, number);
const color = fc.tuple(share, share, share);
const path = fc.stringMatching(/^(C:\\)?[a-z0-9é]([a-z0-9 ]{0,12})\.bmp$/);

const placement = {
  name: fc.stringMatching(/^[A-Za-zé€]{0,6}( [a-z]{1,4})?(,[1-9])?$/),
  center: vector,
  axes: fc.tuple(vector, vector, vector),
  transform: exactly(3, exactly(4, number)),
};

const materials = fc
  .record({
    number: fc.nat(2),
    color,
    opacity: share,
    specular: share,
    shader: fc.constantFrom('flat', 'phong', 'metal'),
    facet: fc.oneof(fc.constantFrom('faceted', 'smooth'), fc.nat(179)),
    environment: maybe(path),
    texture: maybe(fc.record({ path, offset: pair, repeats: pair, overlay: fc.boolean() })),
    bump: maybe(fc.record({ path, amplitude: number })),
    pattern: maybe(
      fc.record({
        kind: fc.constantFrom('granite', 'marble', 'wood'),
        colors: exactly(2, color),
        scale: share,
      }),
    ),
    highlight: share,
  })
  .map(material);

const channels = fc.constantFrom('Move', 'Rotate', 'Scale').chain((type) => {
  const value = exactly(type === 'Rotate' ? 4 : 3, number);
  const key = fc.record({ frame: fc.nat(300), value, spline: maybe(color) });
  return upTo(4, key).map((keys) => channel({ type, keys }));
});

const pixels = fc
  .uint8Array({ minLength: 24, maxLength: 24 })
  .map((data) => ({ width: 3, height: 2, data }));
const marks = fc.oneof(
  channels,
  fc.constantFrom(hidden(), unit('ft')),
  pixels.map(image),
  pixels.map(thumbnail),
);

const ring = fc.array(fc.tuple(fc.nat(7), fc.nat(3)), { minLength: 3, maxLength: 6 });
const face = fc.record({
  corners: ring,
  holes: upTo(1, ring),
  material: fc.nat(2),
  oneSided: fc.boolean(),
});
const meshes = fc
  .record({
    ...placement,
    vertices: exactly(8, vector),
    uvs: exactly(4, pair),
    faces: upTo(5, face),
    children: upTo(4, fc.oneof(materials, marks)),
  })
  .map(mesh);
const lights = fc
  .record({ ...placement, color, type: fc.constantFrom('Infinite', 'Local', 'Spot', 'Area') })
  .map(light);

function objects(depth: number): fc.Arbitrary<Draft> {
  const leaves = fc.oneof(meshes, meshes, lights, fc.record(placement).map(camera));
  if (depth === 0) return leaves;
  const children = upTo(3, fc.oneof(objects(depth - 1), marks));
  return fc.oneof(leaves, fc.record({ ...placement, children }).map(group));
}

export const randomScene = fc.array(objects(2), { minLength: 1, maxLength: 4 });
