import type { Pixels, Vec3 } from '../../../shared/model.ts';
import { writeTrueSpace, type Draft } from '../../formats/truespace/write/file.ts';
import { image } from '../../formats/truespace/write/images.ts';
import { camera, group, light, scene, unit } from '../../formats/truespace/write/objects.ts';
import { asQuick3d } from '../as-quick3d.ts';
import { part, spin, textureFiles } from '../as-truespace.ts';
import { curve, points, rectangle, TURN } from '../outlines.ts';
import {
  BLUE,
  BRASS,
  BROWN,
  CREAM,
  draw,
  GRANITE,
  GRASS,
  GREEN,
  NAVY,
  ORANGE,
  PINK,
  plain,
  printed,
  RED,
  rgb,
  TEAL,
  YELLOW,
  type Paint,
} from '../paints.ts';
import { box, cylinder, extrude, lathe, sphere, torus, tube } from '../shapes.ts';
import { join, times, type Solid } from '../solid.ts';

const SKY = rgb(0xbfe3ff);

export function countryside(): Record<string, Uint8Array> {
  const bricks = printed('bricks', draw(512, 192, brickColor));
  const eye = { eyePosition: [0, 1.5, 9] satisfies Vec3, backgroundColor: SKY };
  return {
    'windmill.scn': writeTrueSpace([windmill(bricks)], 'ascii'),
    'toadstools.cob': writeTrueSpace([toadstools()], 'little-endian'),
    'hot-air balloon.q3s': asQuick3d(balloon(), eye),
    'cactus.q3o': asQuick3d(cactus()),
    ...textureFiles(bricks),
  };
}

function brickColor(u: number, v: number): Vec3 {
  const row = Math.floor(v * 16);
  const along = u * 16 + (row % 2) / 2;
  if (along % 1 < 0.06 || (v * 16) % 1 < 0.14) return rgb(0xf3dfc4);
  return rgb([0xd9694a, 0xe47f58, 0xcc5b42][((Math.floor(along) % 16) * 5 + row * row) % 3]);
}

function meadow(radius: number): Solid {
  const turf = lathe(curve('1,-0.12 0.98,-0.03 0.7,0 0,0.02', 2), 32).paint(GRASS);
  return join([turf, lathe('0,-0.22 0.92,-0.22 0.98,-0.12 0,-0.12', 32).paint(BROWN)]).scale(
    radius,
  );
}

function windmill(bricks: Paint): Draft {
  const hub: Vec3 = [0, 2.75, 0.95];
  const panes = times(10, (i) =>
    rectangle(0.17, 0.24, [0.16 + (i % 2) * 0.22, 0.62 + (i >> 1) * 0.29]),
  );
  const sail = join([
    box(0.08, 2, 0.08).move(0, 1, 0).paint(BROWN),
    extrude(rectangle(0.5, 1.52, [0.27, 1.2]), 0.04, panes).paint(BROWN),
    box(0.48, 1.5, 0.02).move(0.27, 1.2, 0).paint(CREAM),
  ]);
  const sails = join([...times(4, (i) => sail.turn(0, 0, 35 + i * 90)), sphere(0.16).paint(BRASS)]);
  const tree = join([
    cylinder(0.07, 0.3, 6).paint(BROWN),
    lathe('0,0.25 0.38,0.25 0.17,0.65 0.29,0.65 0,1.2', 10).paint(GREEN),
  ]);
  const mill = [
    part('Tower', [
      lathe('1,0 0.62,2.5').paint(bricks),
      box(0.42, 0.7, 0.3).move(0, 0.35, 0.85).paint(NAVY),
      box(0.1, 0.34, 0.24).move(0.76, 1.5, 0).paired().paint(NAVY),
    ]),
    part('Cap', [
      lathe([[0, 2.45], ...curve('0.76,2.45 0.68,2.85 0.36,3.2 0,3.36')]).paint(TEAL),
      cylinder(0.08, 0.9, 8).turn(90, 0, 0).move(0, hub[1], 0).paint(BROWN),
    ]),
    part('Sails', [sails.move(...hub)], { pivot: hub, attach: () => [spin(1, 180)] }),
  ];
  const towardsMill: [Vec3, Vec3, Vec3] = [
    [1, 0, 0],
    [0, -0.28, 0.96],
    [0, -0.96, -0.28],
  ];
  return scene({
    name: 'Windmill',
    background: SKY,
    children: [
      group({ name: 'Mill', children: [unit('m'), ...mill] }),
      part('Meadow', [meadow(2), tree.move(1.5, 0, 0.1), tree.scale(0.8).move(-1.3, 0, 0.9)]),
      light({
        name: 'Sun',
        type: 'Infinite',
        color: [1, 0.96, 0.88],
        center: [3, 8, 6],
        axes: towardsMill,
      }),
      camera({ name: 'Postcard view', center: [0, 9, 4.6], axes: towardsMill }),
      image(postcard()),
    ],
  });
}

function postcard(): Pixels {
  return draw(144, 96, (u, v) => {
    if (v < 0.2 + 0.07 * Math.sin(u * 5 + 2)) return GREEN.color;
    if (v < 0.34 + 0.08 * Math.sin(u * 7)) return GRASS.color;
    if (Math.hypot((u - 0.68) * 1.5, v - 0.5) < 0.17) return YELLOW.color;
    return [1 - 0.45 * v * v, 0.72 + 0.08 * v, 0.35 + 0.65 * v];
  });
}

function toadstools(): Draft {
  const spots = times(17, (i) =>
    sphere(0.11 + 0.03 * Math.sin(i * 2), 10)
      .scale(1, 0.3, 1)
      .move(0, 0.99, 0)
      .turn(19 * Math.sqrt(i + 0.3), i * 137.5, 0),
  );
  const dome = lathe([
    [0, 0.15],
    ...times(9, (i) => [Math.cos((TURN * i) / 32), Math.sin((TURN * i) / 32)]),
  ]);
  const toadstool = (cap: Paint): Solid =>
    join([
      lathe(curve('0.3,-0.1 0.36,0.2 0.26,0.8 0.22,1.4', 3), 16).paint(CREAM),
      join([dome.paint(cap), join(spots).paint(CREAM)])
        .scale(1, 0.78, 1)
        .move(0, 1.2, 0),
    ]);
  const pebble = sphere(0.22, 6).scale(1.2, 0.7, 1).paint(GRANITE);
  const children = [
    part('Toadstool', [toadstool(RED).turn(0, 0, 5).move(-0.15, 0, -0.2)]),
    part('Toadstool,1', [toadstool(ORANGE).scale(0.52).turn(8, 0, -14).move(0.85, 0, 0.2)]),
    part('Toadstool,2', [toadstool(RED).scale(0.36).turn(10, 0, 14).move(-0.55, 0, 0.8)]),
    part('Ground', [meadow(1.45), pebble.move(0.35, 0.05, 0.95)]),
  ];
  return group({ name: 'Toadstools', children: [unit('cm'), ...children] });
}

function balloon(): Solid[] {
  const bands = [NAVY, BLUE, TEAL, CREAM, YELLOW, ORANGE, RED, RED];
  const chevrons = draw(384, 192, (u, v) => {
    const band = Math.floor(v * 9 - 0.6 + Math.abs(((u * 12) % 1) - 0.5) * 1.2);
    return bands[Math.max(0, Math.min(bands.length - 1, band))].color;
  });
  const envelope = lathe(curve('0.3,1 0.7,1.5 1.2,2.1 1.4,2.8 1.1,3.55 0,4'), 60).warp(
    ([x, y, z]) => {
      const bulge = 1 + 0.05 * Math.abs(Math.sin(Math.atan2(x, z) * 6));
      return [x * bulge, y, z * bulge];
    },
  );
  return [
    envelope.paint(printed('chevrons', chevrons)),
    tube('0.33,0.4,0,0.015 0.3,1.02,0,0.015', 4).around(6).paint(CREAM),
    lathe('0,0 0.28,0 0.35,0.4 0.3,0.4 0,0.1', 16).paint(plain('Wicker', 0xd9a05b)),
    torus(0.34, 0.045, 16, 6).move(0, 0.4, 0).paint(BROWN),
  ];
}

function cactus(): Solid[] {
  const ribs = printed(
    'ribs',
    draw(128, 4, (u) => rgb(Math.sin(u * TURN * 9) > 0.4 ? 0x2f9457 : 0x57c478)),
  );
  const petal = sphere(0.13, 8).scale(1.3, 0.4, 0.7).move(0.15, 0, 0).turn(0, 0, 30);
  const flower = join([
    petal.around(7).paint(PINK),
    sphere(0.08, 8).move(0, 0.06, 0).paint(YELLOW),
  ]);
  const limbs = [
    '0,0.8,0,0.33 0,1.6,0,0.4 0,2.5,0,0.4 0,2.8,0,0.28 0,2.92,0,0',
    '0.2,1.5,0,0.2 0.7,1.55,0,0.21 0.9,1.9,0,0.22 0.9,2.25,0,0.2 0.9,2.42,0,0',
    '-0.2,1.3,0,0.18 -0.68,1.33,0,0.19 -0.86,1.6,0,0.2 -0.86,1.85,0,0.18 -0.86,2,0,0',
  ];
  return [
    lathe(points('0,0 0.55,0 0.74,0.72 0.84,0.72 0.86,0.98 0.74,0.98 0.72,0.85')).paint(
      plain('Terracotta', 0xe5794d),
    ),
    lathe('0.73,0.88 0,0.92').paint(BROWN),
    join(limbs.map((limb) => tube(curve(limb), 18))).paint(ribs),
    flower.scale(1.2).turn(25, 0, -15).move(0.08, 2.9, 0.12),
    flower.scale(0.8).turn(25, 0, 15).move(-0.88, 1.99, 0.05),
  ];
}
