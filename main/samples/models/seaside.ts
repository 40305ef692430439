import type { Vec3 } from '../../../shared/model.ts';
import { channel } from '../../formats/truespace/write/channels.ts';
import { writeTrueSpace, type Draft } from '../../formats/truespace/write/file.ts';
import { group, unit } from '../../formats/truespace/write/objects.ts';
import { asQuick3d } from '../as-quick3d.ts';
import { part, textureFiles, zUp } from '../as-truespace.ts';
import { curve, polar, TURN } from '../outlines.ts';
import {
  BLUE,
  BRASS,
  CREAM,
  draw,
  GLASS,
  GRANITE,
  GRASS,
  GREEN,
  NAVY,
  ORANGE,
  plain,
  printed,
  RED,
  SEA,
  STEEL,
  TEAL,
  WOOD,
  YELLOW,
  type Paint,
} from '../paints.ts';
import { box, cylinder, lathe, sheet, sphere, torus, tube } from '../shapes.ts';
import { join, times, type Solid } from '../solid.ts';

export function seaside(): Record<string, Uint8Array> {
  const stripes = printed(
    'red stripes',
    draw(64, 250, (_, v) => (Math.floor(v * 5) % 2 ? CREAM : RED).color),
  );
  const sailcloth = printed(
    'sailcloth',
    draw(128, 128, (_, v) => ([CREAM, ORANGE, YELLOW][Math.floor(v * 9)] ?? CREAM).color),
  );
  const ensign = printed('ensign', draw(288, 192, ensignColor));
  return {
    'lighthouse.cob': writeTrueSpace([lighthouse(stripes)], 'ascii'),
    'sailing boat.cob': writeTrueSpace([sailingBoat(sailcloth)], 'little-endian'),
    'regatta flag.cob': writeTrueSpace([flag(ensign)], 'little-endian'),
    'beach ball.q3o': asQuick3d(beachBall()),
    ...textureFiles(stripes, sailcloth, ensign),
  };
}

function lighthouse(stripes: Paint): Draft {
  const rocks = times(11, (i) => {
    const [x, z] = polar(1.45, (TURN * i) / 11);
    return sphere(0.42 + 0.1 * Math.sin(i * 5), 5)
      .turn(i * 70, i * 40, 0)
      .move(x, -0.12, z);
  });
  const window = box(0.18, 0.28, 0.1).paint(NAVY);
  const children = [
    part('Tower', [
      lathe('0.85,0.2 0.52,3.2').paint(stripes),
      lathe('0.95,0 0.95,0.2 0.8,0.25').paint(CREAM),
      box(0.34, 0.56, 0.2).move(0, 0.48, 0.76).paint(NAVY),
      window.move(0, 1.1, 0.72),
      window.move(0, 2.3, 0.59),
    ]),
    part('Gallery', [
      lathe('0.52,3.05 0.82,3.25 0.82,3.33 0,3.33').paint(NAVY),
      cylinder(0.018, 0.3, 4).move(0.77, 3.33, 0).around(14).paint(CREAM),
      torus(0.77, 0.025, 28, 4).move(0, 3.63, 0).paint(CREAM),
    ]),
    part('Lantern', [
      sphere(0.27).move(0, 3.7, 0).paint(YELLOW),
      lathe('0.45,3.33 0.45,4.05', 8).paint(GLASS),
      cylinder(0.025, 0.72, 4).move(0.45, 3.33, 0).around(8).paint(NAVY),
      lathe('0,4.05 0.64,4.05 0.4,4.35 0,4.6').paint(RED),
      sphere(0.08, 8).move(0, 4.64, 0).paint(BRASS),
    ]),
    part('Island', [join(rocks).paint(GRANITE), lathe('1.55,-0.1 1.2,0.08 0,0.1').paint(GRASS)]),
    part('Sea', [cylinder(2.2, 0.3, 40).move(0, -0.6, 0).paint(SEA)]),
  ];
  return group({ name: 'Lighthouse', children: [unit('m'), ...children] });
}

function sailingBoat(sailcloth: Paint): Draft {
  const shaped = (solid: Solid): Solid =>
    solid.warp(([x, y, z]) => [
      x * 1.9,
      y + 0.18 * x * x + 0.06 * x,
      z * 0.72 * (1 - 0.3 * x - 0.25 * x * x),
    ]);
  const sail = (foot: number, height: number): Solid =>
    sheet(8, 10, (u, v) => [
      foot * u * (1 - v ** 1.4),
      height * v,
      0.3 * Math.sin(Math.PI * u) * (1 - v),
    ]);
  const children = [
    part('Hull', [
      shaped(lathe(curve('0,-0.6 0.6,-0.52 0.9,-0.25 1,0.05'), 36)).paint(BLUE),
      shaped(torus(1, 0.045, 36, 6).move(0, 0.05, 0)).paint(CREAM),
      shaped(lathe('1,0.02 0.5,0.02 0,0.02', 36)).paint(WOOD),
    ]),
    part('Spars', [
      cylinder(0.05, 3.6, 8).move(0.3, 0, 0).paint(WOOD),
      tube('0.3,0.5,0,0.04 -1.7,0.5,0,0.04').paint(WOOD),
    ]),
    part('Sails', [
      sail(-1.9, 2.8).move(0.24, 0.56, 0).paint(sailcloth),
      sail(1.45, 2.6).move(0.4, 0.5, 0).paint(RED),
      sheet(1, 1, (u, v) => [0.3 - u * 0.6, 3.48 + (v - 0.5) * 0.24 * (1 - u), 0]).paint(TEAL),
    ]),
  ];
  return group({ name: 'Sailing boat', children: [unit('ft'), ...children] });
}

function ensignColor(u: number, v: number): Vec3 {
  const [x, y] = [(u - 0.5) * 1.5, v - 0.56];
  if (v < 0.3 + 0.035 * Math.sin(u * TURN * 4))
    return (v < 0.15 + 0.035 * Math.sin(u * TURN * 4) ? BLUE : SEA).color;
  if (Math.hypot(x, y) < 0.22) return YELLOW.color;
  return (Math.sin(Math.atan2(y, x) * 10) > 0 ? RED : ORANGE).color;
}

function flag(ensign: Paint): Draft {
  const ripple = ([x, y]: Vec3, phase: number): number =>
    0.2 * Math.sqrt(Math.max(0, x)) * Math.sin(x * 3.4 + y * 1.2 - phase * TURN);
  const cloth = sheet(20, 8, (u, v) => [u * 2.7, 1.5 + v * 1.8, 0]).warp((point) => [
    point[0],
    point[1],
    ripple(point, 0),
  ]);
  const wave = (point: Vec3, vertex: number): Draft => {
    const keys = times(13, (step) => ({
      frame: step * 4,
      value: zUp([0, 0, ripple(point, step / 12) - ripple(point, 0)]),
    }));
    return channel({ type: 'Vertex', vertex, keys });
  };
  const children = [
    part('Pole', [
      cylinder(0.05, 3.4, 10).paint(STEEL),
      sphere(0.12).move(0, 3.48, 0).paint(BRASS),
      lathe('0,0 0.55,0 0.55,0.14 0.36,0.14 0.36,0.3 0,0.3').paint(GRANITE),
    ]),
    part('Cloth', [cloth.paint(ensign)], { attach: (vertices) => vertices.map(wave) }),
  ];
  return group({ name: 'Regatta flag', children });
}

function beachBall(): Solid[] {
  const panels = [RED, CREAM, BLUE, YELLOW, CREAM, GREEN];
  const print = draw(
    192,
    96,
    (u, v) => (Math.abs(v - 0.5) > 0.42 ? CREAM : panels[Math.floor(u * 6)]).color,
  );
  return [
    sphere(1, 48).turn(35, 0, -25).move(0, 1, 0).paint(printed('panels', print)),
    lathe(curve('1.35,0 1.05,0.1 0,0.16'), 32).move(0, -0.05, 0).paint(plain('Sand', 0xf5d9a0)),
  ];
}
