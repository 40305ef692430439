import { expect, it } from 'vitest';
import { ModelBuilder } from './model-builder.ts';
import { fingerprintOf, haveSameLook } from './same-look.ts';

const map = { reference: 0, offset: [0, 0], repeat: [1, 1], blend: 'replace' };
const RED = { name: 'Red', color: [1, 0, 0], opacity: 1, metallic: 0, roughness: 1, colorMap: map };
const OTHERS = [
  { ...RED, color: [0, 1, 0] },
  { ...RED, colorMap: undefined },
  { ...RED, colorMap: { ...map, reference: 1 } },
  { ...RED, colorMap: { ...map, blend: 'overlay' } },
  { ...RED, colorMap: undefined, bumpMap: map },
  { ...RED, patches: [] },
  { ...RED, patches: [{ material: 0, min: [0, 0], max: [1, 1] }] },
];

it('tells materials apart by anything but their names', () => {
  const all = [RED, ...OTHERS];
  for (const one of all) {
    const copy = { ...structuredClone(one), name: 'Copy', emissive: undefined };
    expect(all.filter((it) => haveSameLook(it, copy))).toEqual([one]);
    expect(fingerprintOf(copy)).toBe(fingerprintOf(one));
  }
});

it('takes a zero of either sign as the same, and one corrupt number as another', () => {
  const tinted = (green: number) => ({ ...RED, color: [1, green, 0] });
  const builder = new ModelBuilder('cob', '', {});
  const indices = [0, -0, NaN, NaN].map((it) => builder.addSharedMaterial(tinted(it)));
  expect(indices).toEqual([0, 0, 1, 1]);
});

it('never shares a material with one that only has its fingerprint', () => {
  const bumpy = { ...RED, colorMap: undefined, bumpMap: map };
  expect(fingerprintOf(bumpy)).toBe(fingerprintOf(RED));
  const builder = new ModelBuilder('cob', '', {});
  const indices = [RED, bumpy, RED, bumpy].map((it) => builder.addSharedMaterial(it));
  expect(indices).toEqual([0, 1, 0, 1]);
});
