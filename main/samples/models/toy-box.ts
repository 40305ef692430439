import type { Vec2, Vec3 } from '../../../shared/model.ts';
import { writeTrueSpace, type Draft } from '../../formats/truespace/write/file.ts';
import { group, scene, unit } from '../../formats/truespace/write/objects.ts';
import { asQuick3d } from '../as-quick3d.ts';
import { part, spin, withThumbnail } from '../as-truespace.ts';
import { circle, curve, points, polar, rectangle, TURN } from '../outlines.ts';
import {
  BLUE,
  BRASS,
  carved,
  CREAM,
  GREEN,
  NAVY,
  ORANGE,
  RED,
  SEA,
  STEEL,
  TEAL,
  WOOD,
  YELLOW,
  type Paint,
} from '../paints.ts';
import { box, cushion, cylinder, extrude, lathe, sphere, torus, tube } from '../shapes.ts';
import { join, times, type Solid } from '../solid.ts';

export function toyBox(): Record<string, Uint8Array> {
  return {
    'rocket.cob': withThumbnail([rocket()], 'little-endian'),
    'tin robot.cob': writeTrueSpace([robot()], 'little-endian'),
    'wooden train.cob': writeTrueSpace([train()], 'little-endian'),
    'clockwork.cob': withThumbnail([clockwork()], 'ascii'),
    'chess pieces.scn': writeTrueSpace([chess()], 'little-endian'),
    'rubber duck.q3o': asQuick3d(duck()),
  };
}

/** Lies with its axis to the front. */
function disc(radius: number, depth: number): Solid {
  return extrude(circle(radius), depth);
}

function rocket(): Draft {
  const fin = extrude(points('0.45,0.55 0.85,0.2 1.05,-0.35 1.22,0.2 1.1,0.8 0.6,1.4'), 0.1);
  const solids = [
    lathe(curve('0.45,0.4 0.68,1.1 0.74,1.9 0.58,2.7')).paint(CREAM),
    lathe(curve('0.6,2.68 0.36,3.25 0,3.7')).paint(RED),
    lathe('0,0.2 0.4,0.1 0.3,0.3 0.47,0.42').paint(NAVY),
    lathe(curve('0,-0.8 0.2,-0.35 0.3,0 0.2,0.25'), 14).paint(ORANGE),
    fin.around(4).paint(RED),
    join([torus(0.3, 0.06).paint(STEEL), sphere(0.3, 16).scale(1, 0.35, 1).paint(SEA)])
      .turn(87, 35, 0)
      .move(0.41, 2, 0.59),
  ];
  return part('Rocket', [join(solids).turn(-12, 0, -22)]);
}

function robot(): Draft {
  const eye = join([disc(0.2, 0.1).paint(CREAM), sphere(0.1).move(0, 0, 0.03).paint(NAVY)]);
  const buttons = [RED, YELLOW, GREEN].map((paint, i) =>
    sphere(0.1)
      .move(0.27 * (i - 1), 1.35, 0.5)
      .paint(paint),
  );
  const claw = tube(
    curve('-0.1,-0.3,0,0.03 -0.19,-0.13,0,0.07 0,0.03,0,0.08 0.19,-0.13,0,0.07 0.1,-0.3,0,0.03'),
  );
  const children = [
    part('Head', [
      cushion(1.2, 0.85, 0.9).move(0, 2.72, 0).paint(TEAL),
      eye.move(0.26, 2.8, 0.43).paired(),
      box(0.5, 0.08, 0.05).move(0, 2.48, 0.44).paint(NAVY),
      sphere(0.16).move(0.6, 2.72, 0).paired().paint(ORANGE),
      cylinder(0.035, 1.3, 6).move(0, 2.15, 0).paint(STEEL),
      sphere(0.12).move(0, 3.5, 0).paint(RED),
    ]),
    part('Body', [
      cushion(1.4, 1.25, 1).move(0, 1.58, 0).paint(TEAL),
      cylinder(0.25, 0.2).move(0, 2.15, 0).paint(STEEL),
      box(0.8, 0.34, 0.08).move(0, 1.78, 0.48).paint(YELLOW),
      ...buttons,
    ]),
    part('Arms', [
      tube(curve('0.6,1.9,0,0.13 1,1.75,0.05,0.12 1.15,1.3,0.15,0.12')).paired().paint(STEEL),
      claw.move(1.15, 1.24, 0.15).paired().paint(ORANGE),
    ]),
    part('Legs', [
      cylinder(0.17, 0.8).move(0.36, 0.25, 0).paired().paint(STEEL),
      cushion(0.58, 0.34, 0.85).move(0.38, 0.17, 0.12).paired().paint(ORANGE),
    ]),
  ];
  return group({ name: 'Tin robot', children: [unit('in'), ...children] });
}

function train(): Draft {
  const wheels = (x: number, radius: number): Solid[] =>
    [0.62, -0.62].map((z) =>
      join([disc(radius, 0.16).paint(RED), disc(0.11, 0.24).paint(YELLOW)]).move(x, radius, z),
    );
  const cab = extrude(rectangle(1.05, 1.3, [-0.97, 1.35]), 1.05, [circle(0.3, [-0.97, 1.55])]);
  const children = [
    part('Body', [
      box(3.1, 0.3, 1.1).move(0, 0.55, 0).paint(WOOD),
      cab.paint(WOOD),
      cushion(1.4, 0.2, 1.35).move(-0.97, 2.06, 0).paint(BLUE),
    ]),
    part('Boiler', [
      lathe('0,0 0.48,0 0.48,1.7 0.4,1.8 0,1.88').turn(0, 0, -90).move(-0.45, 1.15, 0).paint(GREEN),
      ...[0.05, 0.6].map((x) => torus(0.48, 0.035).turn(0, 0, -90).move(x, 1.15, 0).paint(BRASS)),
      lathe('0.16,1.5 0.16,1.85 0.32,2.15 0.32,2.27 0.2,2.27 0,2').move(0.95, 0, 0).paint(RED),
      sphere(0.2).move(0.3, 1.65, 0).paint(BRASS),
      sphere(0.14).move(1.43, 1.15, 0).paint(YELLOW),
    ]),
    part('Wheels', [...wheels(-0.95, 0.54), ...wheels(0.2, 0.36), ...wheels(1.05, 0.36)]),
  ];
  return group({ name: 'Wooden train', children });
}

function clockwork(): Draft {
  const RADIUS_PER_TOOTH = 1 / 16;
  const TOOTH = points('0,-0.11 0.2,0.1 0.42,0.1 0.62,-0.11');
  const gear = (
    teeth: number,
    [x, y]: Vec2,
    degrees: number,
    sense: number,
    paint: Paint,
  ): Draft => {
    const radius = teeth * RADIUS_PER_TOOTH;
    const outline = times(teeth, (i) =>
      TOOTH.map(([along, out]) => polar(radius + out, (TURN * (i + along - 0.31)) / teeth)),
    );
    const holes = times(5, (i) => circle(radius * 0.19, polar(radius * 0.52, (TURN * i) / 5), 16));
    const pivot: Vec3 = [x, y, 0];
    const wheel = join([
      extrude(outline.flat(), 0.24, holes).paint(paint),
      disc(radius * 0.17, 0.44).paint(STEEL),
    ]);
    const attach = (): Draft[] => [spin((sense * 20) / teeth, 240)];
    return part(`Gear of ${teeth}`, [wheel.turn(0, 0, degrees).move(...pivot)], { pivot, attach });
  };
  // Each small gear turns a gap towards a tooth of the large one.
  const children = [
    gear(20, [0, 0], 0, 1, YELLOW),
    gear(15, polar(2.21, TURN * 0.1), 36, -1, TEAL),
    gear(10, polar(1.9, -TURN * 0.1), -18, -1, RED),
  ];
  return group({ name: 'Clockwork', children: [unit('mm'), ...children] });
}

function chess(): Draft {
  const ivory = carved('marble', [0xfdf8ee, 0x9a93a8], 1.2);
  const jade = carved('marble', [0x1f8f74, 0xb9f0d8], 1.2);
  const stem = (height: number): Solid =>
    join([
      lathe('0,0 0.46,0 0.46,0.12 0.38,0.18 0.4,0.26 0.3,0.34', 20),
      lathe(curve(`0.3,0.34 0.18,${height * 0.6} 0.15,${height}`), 20),
      torus(0.2, 0.06, 20, 6).move(0, height, 0),
    ]);
  const king = join([
    stem(1.4),
    lathe('0.15,1.4 0.32,1.9 0.15,2 0,2.02', 20),
    box(0.11, 0.44, 0.1).move(0, 2.2, 0),
    box(0.34, 0.11, 0.11).move(0, 2.25, 0),
  ]);
  const rook = join([
    stem(0.95),
    lathe('0.2,0.95 0.34,1.1 0.34,1.32 0,1.32', 20),
    box(0.2, 0.16, 0.1).move(0, 1.39, 0.27).around(6),
  ]);
  const pawn = join([stem(0.75), sphere(0.25, 16).move(0, 0.98, 0)]);
  const squares = times(9, (i) =>
    box(1, 0.1, 1)
      .move((i % 3) - 1, -0.05, Math.floor(i / 3) - 1)
      .paint(i % 2 ? NAVY : CREAM),
  );
  const children = [
    part('Board', [...squares, box(3.3, 0.2, 3.3).move(0, -0.13, 0).paint(WOOD)]),
    part('King', [king.paint(ivory)]),
    part('Rook', [rook.move(1, 0, -1).paint(jade)]),
    part('Pawn', [pawn.move(-1, 0, 1).paint(jade)]),
  ];
  return scene({ name: 'Endgame', background: NAVY.color, children });
}

function duck(): Solid[] {
  const body = sphere(1, 28).warp(([x, y, z]) => {
    const tail = Math.max(0, -z) ** 3;
    return [x * 0.95 * (1 - 0.4 * tail), y * 0.7 + 0.65 * tail, z * 1.2];
  });
  const solids = [
    body.paint(YELLOW),
    sphere(0.58, 24).move(0, 0.98, 0.5).paint(YELLOW),
    sphere(0.5, 16)
      .scale(0.35, 0.65, 1.15)
      .turn(20, 0, 12)
      .move(0.84, 0.12, -0.1)
      .paired()
      .paint(YELLOW),
    sphere(0.32, 16).scale(1, 0.33, 1.1).turn(-8, 0, 0).move(0, 0.9, 1.06).paint(ORANGE),
    sphere(0.26, 16).scale(1, 0.3, 1.1).turn(12, 0, 0).move(0, 0.8, 1.02).paint(ORANGE),
    sphere(0.085).move(0.28, 1.15, 0.92).paired().paint(NAVY),
  ];
  return [join(solids).turn(0, -8, 0)];
}
