import { describe, expect, it } from 'vitest';
import { countTriangles } from '../geometry/measure.ts';
import { colladaFile, geometry } from './collada/document.fixture.ts';
import { readAs } from './context.fixture.ts';
import { sampleScene } from './fbx/sample.fixture.ts';
import { warningsOf } from './soundness.fixture.ts';
import { crate } from './truespace/drafts.fixture.ts';
import { writeTrueSpace } from './truespace/write/file.ts';

const ZEROS = '\0'.repeat(512);
const FACET = 'facet\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendfacet\n';
const PLY = `ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y
property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header
0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 1 2\n`;

const FILES = {
  'a.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 3 2 1\n',
  'a.stl': `solid a\n${FACET.repeat(2)}endsolid\n`,
  'a.dae': colladaFile(geometry()),
  'a.fbx': sampleScene().ascii(),
  'a.cob': Buffer.from(writeTrueSpace([crate()], 'ascii')).toString('latin1'),
};

describe.each(Object.entries(FILES))('%s', (name, text) => {
  it('names the line at which a block has become zeros', async () => {
    const lines = text.trimEnd().split('\n');
    const model = await readAs(name, lines.with(-1, ZEROS + lines.at(-1)).join('\n'));
    expect(warningsOf(model, 'damaged')).toContain(
      `The file has 512 zero bytes in place of its text at line ${lines.length}.`,
    );
  });

  it('takes zeros at the end for no such loss', async () => {
    const model = await readAs(name, `${text}${ZEROS}\r\n`);
    expect(warningsOf(model, 'damaged')).not.toContain('zero bytes');
  });
});

it("makes no faces of what follows a loss among a PLY's vertices", async () => {
  const model = await readAs('a.ply', PLY.replace('0 1 0\n', `0 1 31${ZEROS}`) + '3 0 1 2\n');
  expect(countTriangles(model)).toBe(0);
  expect(model.meshes[0].positions).toHaveLength(6);
  expect(warningsOf(model, 'damaged')).toBe(
    'The file has 512 zero bytes in place of its text at line 12. What follows is left out.',
  );
});

it('takes a name that is padded with zeros for no loss', async () => {
  const model = await readAs('a.stl', `solid a${'\0'.repeat(73)}\n${FACET}endsolid\n`);
  expect(model.warnings).toEqual([]);
});

it.each([
  ['a.obj', `v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 5${ZEROS}007 0\nf 1 2 3\nf 1 2 4\n`],
  ['a.stl', `solid a\n${FACET}${FACET.replace('1 0 0', `1 5${ZEROS}007`)}endsolid\n`],
])('takes no number of %s from both sides of a loss', async (name, text) => {
  expect(countTriangles(await readAs(name, text))).toBe(1);
});
