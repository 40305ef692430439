// Files past each limit, given to a real worker whose memory and time are capped. A refusal that
// came too late would name one of those caps instead.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { zstdCompressSync } from 'node:zlib';
import { afterAll, expect, it } from 'vitest';
import { drawSwatch, previewModel } from '../api/jobs.ts';
import { WORKER_SOURCE } from '../engine/workers.fixture.ts';
import { scratch } from '../files/scratch.fixture.ts';
import { zipFile } from '../files/zip.fixture.ts';
import { cogsFile, TETRAHEDRON } from '../formats/cogs/cogs.fixture.ts';
import * as dae from '../formats/collada/document.fixture.ts';
import { asciiFbx } from '../formats/fbx/records.fixture.ts';
import { doubles, FbxScene, ints } from '../formats/fbx/scene.fixture.ts';
import { GltfFile, paintedSquare } from '../formats/gltf/gltf.fixture.ts';
import { modelPart, tetrahedron, threeMfFile } from '../formats/three-mf/package.fixture.ts';
import { blendFile } from '../formats/unread/blend.fixture.ts';
import { tiffFile } from '../images/old-pictures.fixture.ts';
import { WorkerPool } from '../workers/pool.ts';
import { readAsset } from './jobs.ts';

const MB = 1024 ** 2;
const poolOf = (memoryPerJob: number) =>
  new WorkerPool({ workerFile: WORKER_SOURCE, size: 1, memoryPerJob, secondsPerJob: 45 });
const [tight, roomy] = [poolOf(768 * MB), poolOf(2048 * MB)];
afterAll(() => Promise.all([tight, roomy].map((pool) => pool[Symbol.asyncDispose]())));

const read = (path: string, pool = tight) => pool.run(readAsset, { path }, { bytes: 1024 * MB });
const readAs = (name: string, contents, pool = tight) =>
  read(join(scratch({ [name]: contents }), name), pool);
const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

function glb(parts: (file: GltfFile) => object): Buffer {
  const file = new GltfFile();
  return file.glb(parts(file));
}

/** A mesh of 30,000 vertices, shown by many nodes. */
const crowdedGlb = (mode: number) =>
  glb((file) => ({
    meshes: [
      { primitives: [{ attributes: { POSITION: file.add('VEC3', Array(90_000).fill(1)) }, mode }] },
    ],
    nodes: times(4000, () => ({ mesh: 0 })),
  }));

const overlappingGlb = () =>
  glb((file) => {
    const whole = file.accessors[file.add('VEC3', new Float32Array(300_000))];
    const { indices } = file.square();
    const primitives = times(2000, () => ({
      attributes: { POSITION: file.accessors.push(whole) - 1 },
      indices,
    }));
    return { meshes: [{ primitives }] };
  });

const morphingGlb = () =>
  glb((file) => {
    const attributes = { POSITION: file.add('VEC3', new Float32Array(90_000)) };
    return { meshes: [{ primitives: [{ attributes, targets: times(9000, () => ({})) }] }] };
  });

const instancedGlb = () =>
  glb((file) => {
    const TRANSLATION = file.add('VEC3', [], { count: 5_000_000, bufferView: undefined });
    const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } };
    return { meshes: [{ primitives: [file.square()] }], nodes: [{ mesh: 0, extensions }] };
  });

const illustratedGlb = () =>
  paintedSquare(
    {},
    times(40, () => tiffFile({ 256: [8192], 257: [8192] }, [[0]])),
    { materials: times(40, (index) => ({ emissiveTexture: { index } })) },
  );

function deflatedFbx(): Buffer {
  const scene = new FbxScene();
  const shape = [
    doubles('Vertices', Array(600_000).fill(0)),
    ints('PolygonVertexIndex', [0, 1, -3]),
  ];
  times(60, (index) => scene.mesh(`${index}`, shape));
  return scene.binary({ deflates: true });
}

function crowdedFbx(): Buffer {
  const scene = new FbxScene();
  const corners = times(30_000, (at) => [0, 1, -3][at % 3]);
  const shape = [doubles('Vertices', dae.SQUARE.split(/ +/).map(Number))];
  const { geometry } = scene.mesh('First', [...shape, ints('PolygonVertexIndex', corners)]);
  times(4000, (index) => scene.connect(geometry, scene.node(`${index}`, {}, undefined, 'Mesh')));
  return scene.binary();
}

const strip = `<tristrips>${dae.VERTEX}<p>${'0 1 2 '.repeat(4000)}</p></tristrips>`;
const crowdedDae = () =>
  dae.colladaFile(dae.geometry(strip), `<node>${dae.SHOWN}</node>`.repeat(4000));

function doublingDae(levels = 40, contents = ''): string {
  const twice = (level: number) => `<instance_node url="#n${level}"/>`.repeat(2);
  const nodes = times(levels, (level) => `<node id="n${level}">${twice(level + 1)}</node>`);
  const last = `<node id="n${levels}">${contents}</node>`;
  const library = `<library_nodes>${nodes.join('')}${last}</library_nodes>`;
  return dae.colladaFile(dae.geometry() + library, `<node>${twice(0)}</node>`);
}

function morphingDae(): string {
  const morph = `<library_controllers><controller id="morph"><morph source="#shape">
    ${dae.names('targets', 'shape '.repeat(20_000))}
    <targets>${dae.input('MORPH_TARGET', 'targets')}</targets>
  </morph></controller></library_controllers>`;
  const shape = dae.geometry(dae.QUAD, `${dae.SQUARE} `.repeat(2000));
  return dae.colladaFile(shape + morph, '<node><instance_controller url="#morph"/></node>');
}

function doubling3mf(): Buffer {
  const twice = (id: number) => `<component objectid="${id}"/>`.repeat(2);
  const objects = times(
    40,
    (level) => `<object id="${level + 1}"><components>${twice(level + 2)}</components></object>`,
  );
  return threeMfFile(modelPart(`${objects.join('')}<object id="41">${tetrahedron()}</object>`));
}

function manyChunked3ds(): Buffer {
  const file = Buffer.alloc(6 * 2_100_000, Uint8Array.of(0x99, 0x99, 6, 0, 0, 0));
  file.set([0x4d, 0x4d, 0, 0, 0, 0, 0x3d, 0x3d]);
  for (const at of [0, 6]) file.writeUInt32LE(file.length - at, at + 2);
  return file;
}

function overlappingCogs(): Buffer {
  const mesh = { ...TETRAHEDRON, indices16: times(30_000, (at) => at % 4) };
  return cogsFile({ meshes: [mesh], nodes: times(5000, (start) => ({ mesh: 0, start })) });
}

const MANY = 30_000_003;
const longObj = () => `${'v 0 0 0\n'.repeat(3)}f ${'1 2 3 '.repeat(MANY / 3)}\n`;

function longPly(): Buffer {
  const header = `ply\nformat binary_little_endian 1.0
element vertex 3\nproperty uchar x\nproperty uchar y\nproperty uchar z
element face 1\nproperty list uint uchar vertex_indices\nend_header\n`;
  const count = new Uint8Array(Uint32Array.of(MANY).buffer);
  return Buffer.concat([Buffer.from(header), Buffer.alloc(9), count, Buffer.alloc(MANY)]);
}

function manyChunkedCob(): Buffer {
  const header = Buffer.from(`${'Caligari V00.01BLH'.padEnd(31)}\n`);
  return Buffer.concat([header, Buffer.alloc(20 * 2_100_000, 'Abcd\0\0\x01'.padEnd(20, '\0'))]);
}

it.each([
  ['a.glb', 'instanced triangles', () => crowdedGlb(4), '30,000,000 triangles'],
  ['a.glb', 'instanced points', () => crowdedGlb(0), '100,000,000 vertices'],
  ['a.glb', 'accessors that overlap', overlappingGlb, 'for a file of its size'],
  ['a.glb', 'empty morphs', morphingGlb, 'bytes of morph targets'],
  ['a.glb', 'announced instances', instancedGlb, '500,000 objects'],
  ['a.glb', 'large pictures', illustratedGlb, 'pixels in all of its pictures'],
  ['a.fbx', 'deflated zeros', deflatedFbx, 'for a file of its size'],
  ['a.fbx', 'instanced triangles', crowdedFbx, '30,000,000 triangles'],
  ['a.dae', 'instanced triangles', crowdedDae, '30,000,000 triangles'],
  ['a.dae', 'nodes that double', doublingDae, '500,000 objects'],
  [
    'a.dae',
    'full nodes that double',
    () => doublingDae(15, dae.SHOWN.repeat(2000)),
    '500,000 objects',
  ],
  ['a.dae', 'one morph over and over', morphingDae, '100,000,000 vertices'],
  ['a.dae', 'deep nesting', () => dae.colladaFile('', '<node>'.repeat(1e5)), '2,000 levels'],
  ['a.3mf', 'components that double', doubling3mf, '500,000 objects'],
  ['a.3mf', 'deep nesting', () => threeMfFile(modelPart('<a>'.repeat(1e5))), '2,000 levels'],
  ['a.3mf', 'deflated spaces', () => threeMfFile(modelPart(' '.repeat(40 * MB))), '200 to 1'],
  ['a.obj', 'an endless face', longObj, '30,000,000 triangles'],
  ['a.ply', 'an endless face', longPly, '30,000,000 triangles'],
  ['a.cogsbin', 'ranges that overlap', overlappingCogs, 'too large to unpack'],
  ['a.cob', 'empty chunks', manyChunkedCob, '2,000,000 chunks'],
  ['a.3ds', 'empty chunks', manyChunked3ds, '2,000,000 chunks'],
])('refuses %s with %s', async (name, _, contents, limit) => {
  const { error } = await readAs(name, contents());
  expect(error).toEqual({ code: 'too-large', message: expect.stringContaining(limit) });
});

// These are counted as they are kept, so the most that is allowed is in memory by then.
it.each([
  ['a.dae', '4,000,000 XML elements', () => dae.colladaFile('<a/>'.repeat(41e5))],
  ['a.glb', '500,000 objects', () => glb(() => ({ nodes: times(500_001, () => ({})) }))],
  ['a.fbx', '8,000,000 records', () => asciiFbx([]) + 'A:\n'.repeat(81e5)],
])('refuses %s past %s', async (name, limit, contents) => {
  const { error } = await readAs(name, contents(), roomy);
  expect(error).toEqual({ code: 'too-large', message: expect.stringContaining(limit) });
});

it('refuses a file past the limit on size without reading it', async () => {
  const path = join(scratch({ 'a.stl': 'solid' }), 'a.stl');
  truncateSync(path, 1025 * MB);
  await expect(read(path)).rejects.toThrow('limit of 1.0 GB');
});

it('refuses a glTF past the limit on JSON', async () => {
  const path = join(scratch({ 'a.gltf': '{"asset": ' + ' '.repeat(2000) }), 'a.gltf');
  truncateSync(path, 513 * MB);
  const { error } = await read(path, roomy);
  expect(error).toEqual({ code: 'too-large', message: expect.stringContaining('512 MiB') });
});

/** Its list of files names one of them over and over. */
function repetitiveZip(name: string, count: number): Buffer {
  const one = zipFile({ [name]: '' }, { stored: true });
  const [start, end] = [one.indexOf('PK\x01\x02'), one.subarray(-22)];
  const record = one.subarray(start, -22);
  end.writeUInt32LE(record.length * count, 12);
  return Buffer.concat([one.subarray(0, start), Buffer.alloc(record.length * count, record), end]);
}

it.each([
  ['250,000 entries', () => repetitiveZip('a.stl', 250_001)],
  ['limit of 64', () => repetitiveZip('a'.repeat(60_000), 1200)],
  ['200 to 1', () => zipFile({ 'a.stl': Buffer.alloc(40 * MB) })],
  ['limit of 1.0 GB', () => zipFile({ 'a.stl': 'solid' }, { claims: { size: 2000 * MB } })],
])('refuses a model in an archive that is past "%s"', async (limit, contents) => {
  const path = join(scratch({ 'a.zip': contents() }), 'a.zip!', 'a.stl');
  await expect(read(path)).rejects.toThrow(limit);
});

it('refuses a picture past the limit on pixels', async () => {
  const path = join(scratch({ 'a.tif': tiffFile({ 256: [8193], 257: [8192] }, [[0]]) }), 'a.tif');
  await expect(tight.run(drawSwatch, path)).rejects.toThrow('67,108,864 pixels');
});

it('refuses to preview instances whose keys would fill the memory', async () => {
  const counting = times(20_000, String).join(' ');
  const keys = dae.animation('slide', 'cart/move.X', { INPUT: counting, OUTPUT: counting });
  const cart = `<node id="cart"><translate sid="move">0 0 0</translate>${dae.SHOWN}</node>`;
  const libraries = `${dae.geometry()}${keys}<library_nodes>${cart}</library_nodes>`;
  const file = dae.colladaFile(
    libraries,
    `<node>${'<instance_node url="#cart"/>'.repeat(1300)}</node>`,
  );
  const path = join(scratch({ 'a.dae': file }), 'a.dae');
  const preview = tight.run(previewModel, { path, animation: true }, { bytes: 1024 * MB });
  await expect(preview).rejects.toThrow('250,000,000 numbers');
});

it('refuses to preview curves whose samples would fill the memory', async () => {
  const file = glb((it) => {
    const input = it.add('SCALAR', times(3400, Number));
    const output = it.add('VEC3', new Float32Array(3400 * 9));
    const channels = times(3000, (node) => ({ sampler: 0, target: { node, path: 'scale' } }));
    return {
      meshes: [{ primitives: [it.square()] }],
      nodes: times(3000, () => ({ mesh: 0 })),
      animations: [{ channels, samplers: [{ input, output, interpolation: 'CUBICSPLINE' }] }],
    };
  });
  const path = join(scratch({ 'a.glb': file }), 'a.glb');
  const preview = roomy.run(previewModel, { path, animation: true }, { bytes: 1024 * MB });
  await expect(preview).rejects.toThrow('50,000,000 samples');
});

it('unpacks only the start of a .blend of 4 GiB', async () => {
  const start = zstdCompressSync(blendFile('BLENDER-v300'));
  const zeros = zstdCompressSync(Buffer.alloc(32 * MB));
  const file = Buffer.concat([start, ...times(128, () => zeros)]);
  expect(await readAs('a.blend', file)).toMatchObject({ status: 'unsupported' });
});

it('reads a hierarchy that is deeper than any call stack', async () => {
  const file = glb((it) => ({
    meshes: [{ primitives: [it.square()] }],
    nodes: [...times(20_000, (index) => ({ children: [index + 1] })), { mesh: 0 }],
  }));
  expect(await readAs('a.glb', file)).toMatchObject({ status: 'ok' });
});
