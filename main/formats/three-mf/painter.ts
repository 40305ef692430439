import type { PartStyle, TextureMap } from '../../../shared/model.ts';
import type { Polygons } from '../../geometry/polygon-mesh.ts';
import type { Palette } from './palette.ts';
import {
  unpackColor,
  type Layer,
  type Place,
  type PropertyGroup,
  type Swatch,
} from './properties.ts';

/** The format has no normals, and its models are mostly machine parts with hard edges. */
const CREASE_ANGLE = Math.PI / 6;
/** A larger group holds the colours of a scan, and not a choice of materials. */
const MOST_COLORS_AS_MATERIALS = 64;

type Appearance = Pick<Polygons, 'styles' | 'styleOfRing' | 'colors' | 'uvs'>;

/** The rows of any tables that a mesh's corners use. Its own first row stands for none. */
class UsedRows {
  readonly values: number[];
  readonly indices: Int32Array;
  private readonly width: number;
  private readonly known = new Map<Float32Array, Map<number, number>>();

  constructor(corners: number, width: number) {
    this.values = new Array<number>(width).fill(0);
    this.indices = new Int32Array(corners);
    this.width = width;
  }

  use(corner: number, table: Float32Array, row: number, read: typeof uvAt): void {
    let rows = this.known.get(table);
    if (!rows) this.known.set(table, (rows = new Map<number, number>()));
    let index = rows.get(row);
    if (index === undefined) {
      index = this.values.push(...read(table, row)) / this.width - 1;
      rows.set(row, index);
    }
    this.indices[corner] = index;
  }
}

const uvAt = (table: Float32Array, row: number): number[] => [
  table[row * 3] || 0,
  table[row * 3 + 1] || 0,
];
const colorAt = (table: Float32Array, row: number): number[] => [...unpackColor(table[row * 3]), 1];

/** Turns the properties of a mesh's triangles into materials, vertex colours and UVs. */
export class Painter {
  /** Triangles that name a property that does not exist. */
  strays = 0;
  private readonly palette: Palette;
  private readonly blendsColors: boolean;
  private readonly styleOfTriangle: Uint32Array;
  private readonly styles = new Map<number | null, number>([[null, 0]]);
  private colors?: UsedRows;
  private uvs?: UsedRows;
  private swatch?: Swatch;
  private map?: TextureMap;

  /** `blendsColors` is whether the corners of any triangle differ. */
  constructor(palette: Palette, triangles: number, blendsColors: boolean) {
    this.palette = palette;
    this.blendsColors = blendsColors;
    this.styleOfTriangle = new Uint32Array(triangles);
  }

  paint(triangle: number, group: PropertyGroup | undefined, corners: number[]): void {
    this.swatch = this.map = undefined;
    const isSound =
      group?.kind === 'layers'
        ? corners.every((index) => group.indices[index]) &&
          group.layers.every((layer, depth) => {
            const rows = corners.map((index) => group.indices[index][depth] ?? 0);
            return this.lay(triangle, layer, rows, group.places[depth]);
          })
        : group && this.lay(triangle, group, corners, 'lowest');
    if (!isSound) this.strays++;
    const material = this.palette.materialOf(this.swatch, this.map);
    if (!this.styles.has(material)) this.styles.set(material, this.styles.size);
    this.styleOfTriangle[triangle] = this.styles.get(material) ?? 0;
  }

  finish(): Appearance {
    const { colors, uvs } = this;
    const styleOf = (material: number | null): PartStyle => ({
      material,
      doubleSided: false,
      creaseAngle: CREASE_ANGLE,
    });
    return {
      styles: [...this.styles.keys()].map(styleOf),
      styleOfRing: this.styleOfTriangle,
      colors: colors && {
        values: Float32Array.from(colors.values),
        indices: colors.indices,
        paint: true,
      },
      uvs: uvs && { values: Float32Array.from(uvs.values), indices: uvs.indices },
    };
  }

  /** Gives whether the layer has these rows. */
  private lay(triangle: number, layer: Layer, rows: number[], place: Place): boolean {
    if (layer.kind === 'materials') {
      this.swatch = layer.swatches[rows[0]];
      return rows[0] in layer.swatches;
    }
    const { table } = layer;
    if (!rows.every((row) => row >= 0 && row * 3 < table.length)) return false;
    const corners = this.styleOfTriangle.length * 3;
    const areFew = table.length / 3 <= MOST_COLORS_AS_MATERIALS;
    if (layer.kind === 'texture') {
      this.map = layer.map;
      this.uvs ??= new UsedRows(corners, 2);
      for (let i = 0; i < 3; i++) this.uvs.use(triangle * 3 + i, table, rows[i], uvAt);
    } else if (place === 'above' && rows.every((row) => table[row * 3 + 1] < 0.5)) {
      // It is more clear than not, and so shows what is below.
    } else if (place === 'covered') {
      // Vertex colours would tint the picture, and not lie under it.
      if (areFew) this.swatch = this.palette.swatchOf(table[rows[0] * 3]);
    } else if (this.blendsColors || !areFew) {
      this.colors ??= new UsedRows(corners, 4);
      for (let i = 0; i < 3; i++) this.colors.use(triangle * 3 + i, table, rows[i], colorAt);
    } else this.swatch = this.palette.swatchOf(table[rows[0] * 3]);
    return true;
  }
}
