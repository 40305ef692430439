const COMPONENT_TYPES = new Map<unknown, number>([
  [Int8Array, 5120],
  [Uint8Array, 5121],
  [Int16Array, 5122],
  [Uint16Array, 5123],
  [Uint32Array, 5125],
  [Float32Array, 5126],
]);
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

/** Collects the binary side of a glTF, while a test writes the JSON by hand. */
export class GltfFile {
  readonly accessors = [];
  readonly bufferViews = [];
  body = Buffer.alloc(0);

  view(values: ArrayBufferView, more = {}): number {
    const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
    const view = { buffer: 0, byteOffset: this.body.length, byteLength: bytes.length, ...more };
    this.body = Buffer.concat([this.body, padded(bytes, 0)]);
    return this.bufferViews.push(view) - 1;
  }

  add(type: keyof typeof WIDTHS, numbers, more = {}): number {
    const values = Array.isArray(numbers) ? Float32Array.from(numbers.flat()) : numbers;
    const componentType = COMPONENT_TYPES.get(values.constructor);
    const count = values.length / WIDTHS[type];
    return (
      this.accessors.push({ bufferView: this.view(values), componentType, count, type, ...more }) -
      1
    );
  }

  /** From -1 to 1 in x and y, facing +z, with its picture upright. */
  square(attributes = {}, more = {}) {
    return {
      attributes: {
        POSITION: this.add('VEC3', [-1, 1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0]),
        TEXCOORD_0: this.add('VEC2', [0, 0, 0, 1, 1, 1, 1, 0]),
        ...attributes,
      },
      indices: this.add('SCALAR', Uint16Array.of(0, 1, 2, 0, 2, 3)),
      ...more,
    };
  }

  /** One node shows the first mesh, unless `parts` has nodes. */
  json(parts: object, uri?: string): string {
    const { accessors, bufferViews, body } = this;
    const buffers = [{ byteLength: body.length, uri }];
    return JSON.stringify({
      asset: { version: '2.0' },
      nodes: [{ mesh: 0 }],
      accessors,
      bufferViews,
      buffers,
      ...parts,
    });
  }

  glb(parts: object): Buffer {
    const json = padded(Buffer.from(this.json(parts)), 32);
    const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
    return Buffer.concat([
      Buffer.from('glTF'),
      words(2, 28 + json.length + this.body.length, json.length),
      Buffer.from('JSON'),
      json,
      words(this.body.length),
      Buffer.from('BIN\0'),
      this.body,
    ]);
  }
}

function padded(bytes: Buffer, filler: number): Buffer {
  return Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, filler)]);
}

/** A GLB of one square with the material. Texture number n is the nth picture. */
export function paintedSquare(material: object, pictures: Buffer[] = [], parts = {}): Buffer {
  const file = new GltfFile();
  const TEXCOORD_1 = file.add('VEC2', [1, 1, 1, 0, 0, 0, 0, 1]);
  return file.glb({
    meshes: [{ primitives: [file.square({ TEXCOORD_1 }, { material: 0 })] }],
    materials: [material],
    images: pictures.map((picture) => ({ bufferView: file.view(picture) })),
    textures: pictures.map((_, source) => ({ source, sampler: 0 })),
    samplers: [{}],
    ...parts,
  });
}

/**
 * A square whose top edge hangs from a bone that stands 2 higher than when it was bound, and whose
 * morph, half applied, moves its right edge 4 to the right. It spans -1 to 3 in both x and y.
 */
export function riggedSquare(parts: (file: GltfFile) => object = () => ({})): Buffer {
  const file = new GltfFile();
  const bound = (y: number) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -y, 0, 1];
  const skinned = {
    JOINTS_0: file.add('VEC4', Uint8Array.from([1, 0, 0, 1].flatMap((it) => [it, 0, 0, 0]))),
    WEIGHTS_0: file.add('VEC4', Array(4).fill([1, 0, 0, 0])),
  };
  const targets = [{ POSITION: file.add('VEC3', [0, 0, 0, 0, 0, 0, 4, 0, 0, 4, 0, 0]) }];
  return file.glb({
    nodes: [
      { name: 'Skin', mesh: 0, skin: 0, translation: [100, 0, 0] },
      { name: 'Hip', children: [2] },
      { name: 'Neck', translation: [0, 3, 0] },
    ],
    meshes: [
      {
        primitives: [file.square(skinned, { targets })],
        weights: [0.5],
        extras: { targetNames: ['Wide'] },
      },
    ],
    skins: [{ joints: [1, 2], inverseBindMatrices: file.add('MAT4', [bound(0), bound(1)]) }],
    ...parts(file),
  });
}
