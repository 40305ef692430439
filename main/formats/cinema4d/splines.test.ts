import { expect, it } from 'vitest';
import { warningsOf } from '../soundness.fixture.ts';
import { c4dFile, points, reals, spline, tag, type SplineSpec } from './cinema4d.fixture.ts';
import { cinema4dReader } from './reader.ts';

const ARCH = [
  [0, 0],
  [1, 1],
  [2, 0],
];
const DIAMOND = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

function read(spec: SplineSpec, plane: number[][], ...more: Buffer[]) {
  const tags = [spline(spec), points(...plane.map(([x, y]) => [x, y, 0])), ...more];
  return cinema4dReader.read(c4dFile({ objects: [{ tags }] }));
}

function trace(...args: Parameters<typeof read>): number[][] {
  const [{ positions }] = read(...args).meshes;
  return Array.from({ length: positions.length / 3 }, (_, i) => [
    positions[i * 3],
    positions[i * 3 + 1],
  ]);
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

it('joins the points of a linear spline, and closes it if asked', () => {
  expect(trace({ curve: 'linear' }, ARCH)).toEqual(ARCH);
  expect(trace({ curve: 'linear', closed: true }, ARCH)).toEqual([...ARCH, ARCH[0]]);
});

it('follows the natural cubic through its points', () => {
  const y = (x: number) => 1.5 * x - 0.5 * x ** 3;
  const expected = [
    [0, 0],
    [0.5, y(0.5)],
    [1, 1],
    [1.5, y(0.5)],
    [2, 0],
  ];
  expect(trace({ curve: 'cubic' }, ARCH)).toEqual(expected.map(near));
});

it('rounds a closed cubic as much at its first point as at any other', () => {
  const radii = trace({ curve: 'cubic', closed: true }, DIAMOND).map((it) => Math.hypot(...it));
  const between = (11 / 16) * Math.SQRT2;
  expect(radii).toEqual(near([1, between, 1, between, 1, between, 1, between, 1]));
});

it('does not overshoot a step with an Akima spline, as a cubic one does', () => {
  const step = [0, 0, 0, 1, 1, 1].map((y, x) => [x, y]);
  const highest = (curve: 'akima' | 'cubic') =>
    Math.max(...trace({ curve }, step).map(([, y]) => y));
  expect(highest('akima')).toBe(1);
  expect(highest('cubic')).toBeGreaterThan(1);
});

it('keeps a B-spline inside its points, but for its open ends', () => {
  const line = trace({ curve: 'b-spline', subdivision: 'none' }, ARCH);
  expect(line).toEqual(
    [
      [0, 0],
      [1, 2 / 3],
      [2, 0],
    ].map(near),
  );
});

it('bends a Hermite spline by its tangents', () => {
  const tangents = tag(30, reals(9, 9, 9, 0, 1, 0, 0, 1, 0, 9, 9, 9));
  expect(
    trace(
      { curve: 'hermite' },
      [
        [0, 0],
        [2, 0],
      ],
      tangents,
    )[1],
  ).toEqual(near([1, 0.75]));
});

it('spaces a uniform subdivision evenly', () => {
  const line = trace({ curve: 'akima', subdivision: 'uniform', number: 3 }, [
    [0, 0],
    [2, 0],
    [8, 0],
  ]);
  expect(line.map(([x]) => x)).toEqual(near([0, 1, 2, 3, 4, 5, 6, 7, 8]));
});

it('subdivides adaptively only where the curve turns', () => {
  const adaptive = { curve: 'cubic', subdivision: 'adaptive', degrees: 7 } as const;
  expect(
    trace(adaptive, [
      [0, 0],
      [1, 0],
      [2, 0],
    ]),
  ).toHaveLength(3);
  expect(trace({ ...adaptive, closed: true }, DIAMOND)).toHaveLength(4 * Math.ceil(90 / 7) + 1);
});

it('refuses a billion steps, and says so', () => {
  const model = read({ curve: 'cubic', number: 1e9 }, ARCH);
  expect(model.meshes[0].indices.length).toBeLessThan(2000);
  expect(warningsOf(model, 'approximated')).toContain('subdivided less');
});
