import type { Vec2, Vec3 } from '../../../../shared/model.ts';
import {
  binaryOnly,
  byte,
  fields,
  float,
  floats,
  path,
  perEncoding,
  short,
  type Field,
} from './fields.ts';
import { draft, type Draft } from './file.ts';

export interface MapOptions {
  path: string;
  offset?: Vec2;
  repeats?: Vec2;
}

/** `colors` are up to four minerals; stone then vein; or spring then summer wood. */
export interface Pattern {
  kind: 'granite' | 'marble' | 'wood';
  colors: Vec3[];
  scale: number;
  grain?: 'x' | 'y' | 'z';
}

export interface MaterialOptions {
  /** By which its owner's faces refer to it. */
  number?: number;
  color: Vec3;
  opacity?: number;
  shader?: 'flat' | 'phong' | 'metal';
  /** A number is the angle in degrees below which faces are smoothed. */
  facet?: 'faceted' | 'smooth' | number;
  specular?: number;
  highlight?: number;
  environment?: string;
  texture?: MapOptions & { overlay?: boolean };
  bump?: MapOptions & { amplitude: number };
  pattern?: Pattern;
  children?: Draft[];
}

const MAP_IN_USE = 0x02;
const GRAINS = { x: 0x01, y: 0x02, z: 0x04 };

/** A PrTx if it has a pattern, and otherwise a Mat1. */
export function material(options: MaterialOptions): Draft {
  const { color, opacity = 1, specular = 0.1, highlight = 0.3 } = options;
  const { environment, texture, bump, pattern, children } = options;
  const data = [
    shading(options),
    fields`\nrgb ${floats(color, ',')}\nalpha ${float(opacity)}  ka ${float(0.1)}`,
    fields`  ks ${float(specular)}  exp ${float(highlight)}  ior ${float(1)}`,
    environment ? map('environment', environment, '\n') : [],
    texture ? map('texture', texture.path, tiling(texture), Number(texture.overlay ?? 0)) : [],
    pattern ? solidPattern(pattern) : [],
    bump ? map('bump', bump.path, fields`${tiling(bump)}amp ${float(bump.amplitude)}  `) : [],
  ];
  return pattern ? draft('PrTx', 1, data, children) : draft('Mat1', 6, data, children);
}

function shading({ number = 0, shader = 'phong', facet = 40 }: MaterialOptions): Field {
  const [facetName, angle] = typeof facet === 'number' ? [`auto${facet}`, facet] : [facet, 0];
  return [
    fields`\nmat# ${short(number)}`,
    perEncoding(`\nshader: ${shader}  facet: ${facetName}`, [
      Buffer.from(shader[0] + facetName[0]),
      byte(angle),
    ]),
  ];
}

/** Binary has only the name's first letter, and after it a byte of flags. */
function section(name: string, flags = 0): Field {
  return [`\n${name}:`, Buffer.from(`${name[0]}:`), binaryOnly(byte(flags))];
}

function map(name: string, file: string, settings: Field, otherFlags = 0): Field {
  const flags = MAP_IN_USE | otherFlags;
  return fields`${section(name, flags)} ${path(file)}${settings}flags ${String(flags)}`;
}

function tiling({ offset = [0, 0], repeats = [1, 1] }: MapOptions): Field {
  return fields`\noffset ${floats(offset, ',')}  repeats ${floats(repeats, ',')}  `;
}

function solidPattern({ kind, colors, scale, grain = 'z' }: Pattern): Field {
  const slots = [0, 1, 2, 3];
  const [a, b, c, d] = slots.map((i) => floats([...(colors[i] ?? colors[0]), 1], ','));
  const scales = fields`scale ${floats([scale, scale, scale], ',')}`;
  const sharpness = fields`\nsharpness ${float(0.5)}  ${scales}`;
  const grainAxis = fields`grain ${short(GRAINS[grain])}`;
  const settings = {
    granite: [
      fields`\nrgba1 ${a} rgba2 ${b}\nrgba3 ${c} rgba4 ${d}\n`,
      slots.map((i) => [`amount${i + 1} `, float(i < colors.length ? 0.5 : 0), ' ']),
      sharpness,
    ],
    marble: fields`\nstonergba ${a}  veinrgba ${b}${sharpness}\nturbulence ${short(3)}  ${grainAxis}`,
    wood: [
      fields`\nspringrgba ${a}  summerrgba ${b}\nldratio ${float(0.5)}  rdensity ${float(1)}`,
      fields`  rwidthvar ${float(0.25)}  rshapevar ${float(0.25)}`,
      fields`\ncenter ${floats([1, 1, 1], ',')}  ${scales}\n${grainAxis}`,
    ],
  };
  return fields`${section(kind)}${settings[kind]}  seed ${short(1)}`;
}
