import { strFromU8, unzipSync } from 'fflate';
import {
  DEFAULT_CONVERSION,
  type Conversion,
  type ConversionFormat,
} from '../../shared/conversion.ts';
import type { Vec3 } from '../../shared/model.ts';
import type { OpenedModel } from '../assets/open-model.ts';
import type { Triangle } from '../geometry/surfaces.fixture.ts';
import { convertModel } from './convert-model.ts';
import { rounded } from './glb.fixture.ts';

export async function converted(
  model: OpenedModel | Promise<OpenedModel>,
  format: ConversionFormat,
  options: Partial<Conversion> = {},
  stem = 'out',
) {
  const conversion = { ...DEFAULT_CONVERSION, size: 32, ...options };
  const { files, warnings } = await convertModel(await model, format, stem, conversion);
  const bytes = Buffer.from(files[0].bytes);
  const [part] = ['3mf', 'usdz'].includes(format)
    ? Object.values(unzipSync(bytes, { filter: ({ name }) => /\.(model|usda)$/.test(name) }))
    : [bytes];
  return { files, bytes, text: strFromU8(part), messages: warnings.map(({ message }) => message) };
}

export function stlTriangles(bytes: Buffer): Triangle[] {
  const point = (at: number) => [0, 4, 8].map((axis) => bytes.readFloatLE(at + axis)) as Vec3;
  return Array.from({ length: bytes.readUInt32LE(80) }, (_, index) => {
    const at = 84 + index * 50;
    return [point(at + 12), point(at + 24), point(at + 36)];
  });
}

export function boundsOf(triangles: Triangle[]): number[][] {
  const axes = [0, 1, 2].map((axis) => triangles.flat().map((point) => point[axis]));
  return [Math.min, Math.max].map((pick) => rounded(axes.map((values) => pick(...values))));
}
