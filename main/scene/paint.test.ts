import { expect, it } from 'vitest';
import { paintOf } from './paint.ts';
import { newRun } from './run.ts';

const [RED, GREEN, BLUE, BLACK, WHITE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [0, 0, 0],
  [1, 1, 1],
];

/** The colours of ten points, from u = 0.05 to 0.95, halfway up. */
function across(patches: object[], more = {}) {
  const materials = [RED, GREEN, BLUE].map((color) => ({ color, opacity: 1 }));
  const model = { materials: [...materials, more], conventions: { uvOrigin: 'top' } };
  const data = Uint8Array.of(0, 0, 0, 255, 255, 255, 255, 255);
  const pictures = () => ({ pixels: { width: 2, height: 1, data } });
  const [run, colors] = [{ ...newRun(), count: 10 }, new Float32Array(40)];
  run.first.set([0.05, 0.5], 3);
  run.step[3] = 0.1;
  paintOf(model, { ...materials[0], patches }, pictures)(run, colors);
  return Array.from({ length: 10 }, (_, at) =>
    [0, 1, 2].map((c) => Math.round(colors[at * 4 + c])),
  );
}

it('paints patches only where they lie, the last on top', () => {
  const patches = [
    { material: 1, min: [0.2, 0], max: [0.6, 1] },
    { material: 2, min: [0.5, 0], max: [0.8, 1] },
    { material: 1, min: [0, 0], max: [1, 0.4] },
  ];
  expect(across(patches)).toEqual([RED, RED, GREEN, GREEN, GREEN, BLUE, BLUE, BLUE, RED, RED]);
});

it("stretches a patch's picture over the patch", () => {
  const colorMap = { reference: 0, offset: [0, 0], repeat: [1, 1], blend: 'replace' };
  const colors = across([{ material: 3, min: [0.4, 0], max: [0.8, 1] }], {
    color: GREEN,
    opacity: 1,
    colorMap,
  });
  expect(colors.slice(3, 9)).toEqual([RED, BLACK, BLACK, WHITE, WHITE, RED]);
});

it.each([
  [{}, [0, 0, 1, 0]],
  [{ ignoresAlpha: true }, [0, 0, 1, 1]],
  [{ ignoresAlpha: true, amount: 0.25 }, [0.75, 0, 0.25, 1]],
])('paints clear blue over red with %j', (options, expected) => {
  const colorMap = { reference: 0, offset: [0, 0], repeat: [1, 1], blend: 'replace', ...options };
  const pictures = () => ({ pixels: { width: 1, height: 1, data: Uint8Array.of(0, 0, 255, 0) } });
  const color = new Float32Array(4);
  paintOf({ conventions: {} }, { color: RED, opacity: 1, colorMap }, pictures)(newRun(), color);
  expect([...color]).toEqual(expected);
});
