import { describe, expect, it } from 'vitest';
import type { Pixels, Vec3 } from '../../shared/model.ts';
import type { View } from '../../shared/orientation.ts';
import { cogsFile, FLOAT4, TETRAHEDRON, type MeshSpec } from '../formats/cogs/cogs.fixture.ts';
import { paintedSquare } from '../formats/gltf/gltf.fixture.ts';
import { box } from '../formats/truespace/box.fixture.ts';
import { writeTrueSpace } from '../formats/truespace/write/file.ts';
import { image, thumbnail } from '../formats/truespace/write/images.ts';
import { hidden, light, mesh } from '../formats/truespace/write/objects.ts';
import {
  BLUE,
  hueOf,
  painted,
  pixelAt,
  plain,
  pngFile,
  quarters,
  RED,
} from '../images/pictures.fixture.ts';
import { opened, panel } from './opened.fixture.ts';
import { drawThumbnail } from './thumbnail.ts';

const SIZE = 128;
const MIDDLE = SIZE / 2;
const LAMP = light({ type: 'Local', color: [1, 1, 1] });

const drawn = async (...model: Parameters<typeof opened>) =>
  drawThumbnail(await opened(...model), SIZE);

function cornerHues(pixels: Pixels): string[] {
  return [40, 88].flatMap((y) => [44, 84].map((x) => hueOf(pixelAt(pixels, x, y))));
}

function alphasOf({ data }: Pixels): number[] {
  return [...data.filter((_, at) => at % 4 === 3)];
}

/** How much of the picture's side the pixels of a hue span, and whether they reach its edge. */
function extentOf(pixels: Pixels, hue: string) {
  const all = Array.from({ length: SIZE * SIZE }, (_, i) => [i % SIZE, Math.floor(i / SIZE)]);
  const places = all.filter(([x, y]) => hueOf(pixelAt(pixels, x, y)) === hue);
  const spans = [0, 1].map((axis) => {
    const values = places.map((place) => place[axis]);
    return Math.max(...values) - Math.min(...values) + 1;
  });
  const isCut = places.flat().some((it) => it === 0 || it === SIZE - 1);
  return { share: Math.max(0, ...spans) / SIZE, isCut };
}

describe('surfaces', () => {
  const QUARTERS = { 'map.png': pngFile(quarters()) };

  it('draws a texture upright and not mirrored, on a clear background', async () => {
    const pixels = await drawn([panel({ texture: { path: 'map.png' } })], QUARTERS);
    expect(cornerHues(pixels)).toEqual(['red', 'green', 'blue', 'white']);
    expect(pixelAt(pixels, 0, 0)).toEqual([0, 0, 0, 0]);
  });

  it('repeats and moves a texture', async () => {
    const texture = { path: 'map.png', repeats: [1, 0.5], offset: [0.5, 0] };
    const pixels = await drawn([panel({ texture })], QUARTERS);
    expect(cornerHues(pixels)).toEqual(['white', 'blue', 'white', 'blue']);
  });

  it('blurs a texture that is too fine to show into an even tone', async () => {
    const checks = painted(512, 512, (x, y) => ((x + y) % 2 ? RED : BLUE));
    const pixels = await drawn([panel({ texture: { path: 'a.png' } })], {
      'a.png': pngFile(checks),
    });
    for (let x = 50; x < 70; x++) {
      const [red, , blue] = pixelAt(pixels, x, MIDDLE);
      expect(Math.abs(red - blue)).toBeLessThan(4);
    }
  });

  it('smooths edges without darkening them, and leaves no seam between triangles', async () => {
    const pixels = await drawn([panel({ color: [1, 0, 0] })]);
    const alphas = alphasOf(pixels);
    expect(new Set(alphas)).toEqual(new Set([0, 64, 128, 191, 255]));
    const reds = alphas.flatMap((alpha, i) => (alpha > 0 ? pixels.data[i * 4] : []));
    expect(Math.max(...reds) - Math.min(...reds)).toBeLessThan(3);
    for (let x = 40; x < 88; x++) expect(pixelAt(pixels, x, MIDDLE)[3]).toBe(255);
  });

  it('shows the nearer surface, whichever comes first', async () => {
    const panels = [panel({ color: [1, 0, 0] }, { y: 0.2 }), panel({ color: [0, 0, 1] })];
    for (const order of [panels, panels.toReversed()]) {
      expect(hueOf(pixelAt(await drawn(order), MIDDLE, MIDDLE))).toBe('red');
    }
  });

  it('lets the background and other surfaces show through glass', async () => {
    const glass = panel({ color: [1, 0, 0], opacity: 0.5 }, { y: 0.2 });
    expect(Math.max(...alphasOf(await drawn([glass])))).toBe(128);
    const [red, green, blue, alpha] = pixelAt(
      await drawn([glass, panel({ color: [0, 0, 1] })]),
      MIDDLE,
      MIDDLE,
    );
    expect([Math.abs(red - blue) < 4, green < red / 2, alpha]).toEqual([true, true, 255]);
  });

  it('lights a box so that its top is brighter than its sides', async () => {
    const pixels = await drawn([mesh(box([1, 1, 1]))]);
    const [top, left, right] = [
      [64, 22],
      [40, 75],
      [95, 75],
    ].map(([x, y]) => pixelAt(pixels, x, y)[0]);
    expect(top).toBeGreaterThan(right);
    expect(left).toBeGreaterThan(right);
  });

  it('draws a mirrored object as it draws its twin', async () => {
    const twin = (scale: number, positions: number[], indices16: number[]) =>
      drawn(
        cogsFile({
          meshes: [{ positions, indices16 }],
          nodes: [{ mesh: 0, count: 12, scale: [scale, 1, 1] }],
        }),
      );
    const { positions, indices16 } = TETRAHEDRON;
    const mirrored = await twin(
      -1,
      positions.map((it, i) => (i % 3 === 0 ? -it : it)),
      indices16.toReversed(),
    );
    const straight = await twin(1, positions, indices16);
    expect(mirrored.data.filter((it, i) => Math.abs(it - straight.data[i]) > 1)).toHaveLength(0);
  });

  it('draws a model that stands far from the origin as it draws one that is there', async () => {
    const [near, far] = await Promise.all(
      [0, 5e7].map((x) =>
        drawn(paintedSquare({}, [], { nodes: [{ mesh: 0, translation: [x, 0, 0] }] })),
      ),
    );
    expect(alphasOf(far)).toEqual(alphasOf(near));
  });

  it('culls the back of a one-sided face, unless nothing else would show', async () => {
    const transform = [
      [-1, 0, 0, 0],
      [0, -1, 0, 0.2],
      [0, 0, 1, 0],
    ];
    const turned = panel({ color: [1, 0, 0] }, { oneSided: true, transform });
    expect(hueOf(pixelAt(await drawn([turned, panel({ color: [0, 0, 1] })]), MIDDLE, MIDDLE))).toBe(
      'blue',
    );
    expect(hueOf(pixelAt(await drawn([turned]), MIDDLE, MIDDLE))).toBe('red');
  });
});

describe('glTF materials', () => {
  const gold = (metallicFactor: number, roughnessFactor: number) => ({
    pbrMetallicRoughness: { baseColorFactor: [1, 0.7, 0.2, 1], metallicFactor, roughnessFactor },
  });

  it('lets polished metal mirror a bright sky and a dimmer floor, in its own colour', async () => {
    const mirror = await opened(paintedSquare(gold(1, 0)));
    const [floor, sky] = await Promise.all(
      [0.5, -0.5].map(async (height) => {
        const pixels = await drawThumbnail({ ...mirror, view: { from: [0, height, 0.3] } }, SIZE);
        return pixelAt(pixels, MIDDLE, MIDDLE);
      }),
    );
    expect(floor[0]).toBeGreaterThan(100);
    expect(Math.abs(sky[0] - floor[0])).toBeGreaterThan(40);
    for (const [red, , blue] of [floor, sky]) expect(blue).toBeLessThan(red * 0.6);
  });

  it("draws the fully rough metal of glTF's default material as paint", async () => {
    expect(await drawn(paintedSquare(gold(1, 1)))).toEqual(await drawn(paintedSquare(gold(0, 1))));
  });

  it('shows the background through a material that transmits light', async () => {
    const extensions = { KHR_materials_transmission: { transmissionFactor: 1 } };
    const pixels = await drawn(paintedSquare({ ...gold(0, 0), extensions }));
    expect(pixelAt(pixels, MIDDLE, MIDDLE)[3]).toBe(0.4 * 255);
  });
});

describe('a chosen view', () => {
  /** In glTF's space the panel faces -z, with its red quarter towards +x and +y. */
  async function seen(view: View) {
    const files = { 'map.png': pngFile(quarters()) };
    const model = await opened([panel({ texture: { path: 'map.png' } })], files);
    return drawThumbnail({ ...model, view }, SIZE);
  }
  const closeUp = (target: Vec3, distance: number, fovDegrees = 30) => ({
    target,
    distance,
    fovDegrees,
  });

  it('shows the whole model from that side', async () => {
    expect(cornerHues(await seen({ from: [0, 0, 1] }))).toEqual(['green', 'red', 'white', 'blue']);
  });

  it('looks straight down', async () => {
    const model = await opened([mesh(box([1, 1, 1]))]);
    const alphas = alphasOf(await drawThumbnail({ ...model, view: { from: [0, 1, 0] } }, SIZE));
    expect(alphas.filter(Boolean).length / SIZE ** 2).toBeCloseTo(0.9 ** 2, 1);
  });

  it('fills the picture with a close-up', async () => {
    const pixels = await seen({ from: [0, 0, -1], closeUp: closeUp([0.5, 0.5, 0], 0.5) });
    expect(cornerHues(pixels)).toEqual(['red', 'red', 'red', 'red']);
    expect(new Set(alphasOf(pixels))).toEqual(new Set([255]));
  });

  it('cuts a surface that passes behind the camera', async () => {
    // From just over the panel, along it: it fills the half of the picture on one side of the horizon.
    const pixels = await seen({ from: [1, 0, 0], closeUp: closeUp([-1, 0.5, -0.05], 0.5, 90) });
    const huesAt = (x: number) => [10, MIDDLE, 118].map((y) => hueOf(pixelAt(pixels, x, y)));
    expect(huesAt(20)).toEqual(['green', 'green', 'green']);
    expect(huesAt(70)).toEqual(['clear', 'clear', 'clear']);
  });

  it('shows the whole model when a close-up has nothing in it any more', async () => {
    const from: Vec3 = [0, 0, -1];
    expect(await seen({ from, closeUp: closeUp([50, 0, 0], 1) })).toEqual(await seen({ from }));
  });
});

describe('lines and points', () => {
  const [POINTS, LINES] = [0, 1];

  /** The first mesh is red, and the rest are blue. */
  function drawnMeshes(...meshes: MeshSpec[]): Promise<Pixels> {
    const materials = [
      [1, 0, 0, 1],
      [0, 0, 1, 1],
    ].map((it) => [['diffuseColor', FLOAT4, it]]);
    const nodes = meshes.map(({ positions, indices16 }, mesh) => {
      return {
        mesh,
        material: Math.min(mesh, 1),
        count: indices16?.length ?? positions.length / 3,
      };
    });
    return drawn(cogsFile({ meshes, materials, nodes }));
  }
  const pole = (height: number): MeshSpec => ({
    topology: LINES,
    positions: [2, 0, 0, 2, height, 0],
  });

  it('draws a line from end to end, and points only where they are', async () => {
    const [line, points] = await Promise.all(
      [LINES, POINTS].map((topology) => drawnMeshes({ ...pole(1), topology })),
    );
    for (const pixels of [line, points]) expect(extentOf(pixels, 'red').share).toBeCloseTo(0.9, 1);
    expect([line, points].map((it) => hueOf(pixelAt(it, MIDDLE, MIDDLE)))).toEqual([
      'red',
      'clear',
    ]);
  });

  it('draws the points of a sparse cloud larger than those of a dense one', async () => {
    const areaOfEach = async (side: number) => {
      const grid = Array.from({ length: side ** 2 }, (_, i) => [i % side, Math.floor(i / side), 0]);
      const pixels = await drawnMeshes({ topology: POINTS, positions: grid.flat() });
      return alphasOf(pixels).reduce((sum, alpha) => sum + alpha / 255, 0) / grid.length;
    };
    expect(await areaOfEach(3)).toBeGreaterThan(20);
    expect(await areaOfEach(50)).toBeLessThan(3);
  });

  it('frames lines that are several times the size of a solid', async () => {
    const pixels = await drawnMeshes(TETRAHEDRON, pole(10));
    expect(extentOf(pixels, 'blue')).toEqual({ share: expect.closeTo(0.9, 1), isCut: false });
    expect(extentOf(pixels, 'red').share).toBeGreaterThan(0.05);
  });

  it('does not let a distant path shrink a solid to a dot, nor push a near line out', async () => {
    const path = { topology: LINES, positions: [500, 0, 0, 900, 0, -300] };
    expect(extentOf(await drawnMeshes(TETRAHEDRON, path), 'red').share).toBeCloseTo(0.9, 1);
    expect(await drawnMeshes(TETRAHEDRON, path, pole(3))).toEqual(
      await drawnMeshes(TETRAHEDRON, pole(3)),
    );
  });
});

describe('with nothing to draw', () => {
  it('shows the embedded picture, in its own proportions', async () => {
    expect(cornerHues(await drawn([LAMP, image(quarters())]))).toEqual([
      'red',
      'green',
      'blue',
      'white',
    ]);
    const wide = await drawn([LAMP, image(painted(8, 4, () => RED))]);
    expect([31, 32, 95, 96].map((y) => hueOf(pixelAt(wide, 0, y)))).toEqual([
      'clear',
      'red',
      'red',
      'clear',
    ]);
  });

  it('passes over an embedded picture that is corrupt', async () => {
    const file = Buffer.from(
      writeTrueSpace([LAMP, thumbnail(plain(RED)), image(plain(BLUE))], 'ascii'),
    );
    file.write('00 00 00 00', file.indexOf('78 9c'));
    expect(pixelAt(await drawn(file), MIDDLE, MIDDLE)).toEqual(BLUE);
  });

  it('gives nothing for a file whose only surface is hidden', async () => {
    expect(await drawn([LAMP, panel({}, { children: [hidden()] })])).toBeUndefined();
  });
});
