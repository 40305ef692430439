import type { Vec3 } from '../../../shared/model.ts';
import { writeTrueSpace, type Draft } from '../../formats/truespace/write/file.ts';
import { group, unit } from '../../formats/truespace/write/objects.ts';
import { asQuick3d } from '../as-quick3d.ts';
import { part, textureFiles } from '../as-truespace.ts';
import { circle, curve, polar, TURN } from '../outlines.ts';
import {
  BLUE,
  BRASS,
  CREAM,
  draw,
  GLASS,
  ORANGE,
  PINK,
  plain,
  printed,
  RED,
  TEAL,
  WOOD,
  YELLOW,
  type Paint,
} from '../paints.ts';
import { box, cylinder, extrude, lathe, sheet, sphere, torus, tube } from '../shapes.ts';
import { join, times, type Solid } from '../solid.ts';

export function kitchen(): Record<string, Uint8Array> {
  const dots = printed('polka dots', draw(512, 192, dotColor));
  return {
    'teapot.cob': writeTrueSpace([teapot(dots)], 'little-endian'),
    'orange juice.cob': writeTrueSpace([orangeJuice()], 'little-endian'),
    'doughnut.q3o': asQuick3d(doughnut()),
    ...textureFiles(dots),
  };
}

function dotColor(u: number, v: number): Vec3 {
  const row = Math.floor(v * 5);
  const distance = Math.hypot(((u * 12 + row / 2) % 1) - 0.5, (((v * 5) % 1) - 0.5) * 0.8);
  return (distance < 0.2 ? CREAM : BLUE).color;
}

function teapot(dots: Paint): Draft {
  const belly = times(15, (i) => polar(1, -0.95 + (i / 14) * 1.95)).map(([radius, y]) => [
    radius * 1.1,
    0.75 + y * 0.85,
  ]);
  const children = [
    part('Pot', [lathe(belly, 36).paint(dots), torus(0.62, 0.07).move(0, 0.05, 0).paint(CREAM)]),
    part('Lid', [
      lathe(curve('0.6,1.46 0.4,1.62 0,1.7')).paint(BLUE),
      torus(0.6, 0.045).move(0, 1.47, 0).paint(BRASS),
      sphere(0.15).move(0, 1.8, 0).paint(BRASS),
    ]),
    part('Spout', [
      tube(curve('-0.85,0.55,0,0.3 -1.35,0.75,0,0.2 -1.52,1.2,0,0.13 -1.78,1.45,0,0.1'), 14).paint(
        CREAM,
      ),
    ]),
    part('Handle', [
      tube(
        curve('0.85,1.15,0,0.09 1.4,1.3,0,0.09 1.68,0.95,0,0.09 1.42,0.5,0,0.08 0.9,0.35,0,0.08'),
      ).paint(CREAM),
    ]),
  ];
  return group({ name: 'Teapot', children: [unit('cm'), ...children] });
}

function orangeJuice(): Draft {
  const segments = times(8, (i) => [
    polar(0.07, (TURN * i) / 8),
    ...[-0.33, 0, 0.33].map((by) => polar(0.42, (TURN * i) / 8 + by)),
  ]);
  const slice = join([
    extrude(circle(0.47), 0.08, segments).paint(CREAM),
    extrude(circle(0.53), 0.09, [circle(0.47)]).paint(ORANGE),
    extrude(circle(0.45), 0.06).paint(ORANGE),
  ]);
  const ice = times(3, (i) =>
    box(0.34, 0.34, 0.34)
      .turn(20 + i * 30, 0, 25)
      .move(0.32, 1.62, 0)
      .turn(0, i * 120, 0),
  );
  const straw = times(10, (i) =>
    cylinder(0.055, 0.26, 8)
      .move(0, i * 0.26, 0)
      .paint(i % 2 ? RED : CREAM),
  );
  const children = [
    part('Coaster', [cylinder(1, 0.1, 28).move(0, -0.1, 0).paint(WOOD)]),
    part('Juice', [lathe('0,0.2 0.55,0.2 0.7,1.6 0,1.6').paint(plain('Juice', 0xff9500, 'gloss'))]),
    part('Glass', [
      lathe('0,0.01 0.6,0.01 0.81,2.1 0.76,2.1 0.71,1.6').paint(GLASS),
      join(ice).paint(GLASS),
    ]),
    part('Garnish', [
      slice.turn(0, 25, 0).move(0.74, 2.15, -0.3),
      join(straw).turn(0, 0, 16).move(0.05, 0.4, 0.1),
    ]),
  ];
  return group({ name: 'Orange juice', children });
}

function doughnut(): Solid[] {
  const onRing = (around: number, over: number, thickness: number): Vec3 => {
    const [out, y] = polar(thickness, over);
    const [z, x] = polar(1 + out, around);
    return [x, y, z];
  };
  const icing = sheet(72, 12, (u, v) => {
    const edge = 0.12 + 0.16 * Math.sin(u * TURN * 9) + 0.08 * Math.sin(u * TURN * 4);
    return onRing(u * TURN, edge + v * (3 - edge), v % 1 === 0 ? 0.5 : 0.57);
  });
  const sprinkles = times(56, (i) => {
    const [around, over] = [i * 2.4, 0.55 + (i / 56) * 1.9];
    const ends = [-1, 1].map((end) => [
      ...onRing(around + end * 0.06 * Math.cos(i), over + end * 0.13 * Math.sin(i), 0.59),
      0.032,
    ]);
    return tube(ends, 6).paint([CREAM, YELLOW, TEAL, BLUE][i % 4]);
  });
  const dough = torus(1, 0.52, 40, 16).paint(plain('Dough', 0xe9b068));
  return [join([dough, icing.paint(PINK), ...sprinkles]).turn(22, 0, -8)];
}
