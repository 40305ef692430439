import { concatenate } from '../../../shared/concatenate.ts';
import type { PartStyle } from '../../../shared/model.ts';
import { once } from '../../../shared/once.ts';
import { looseMesh, type LooseMesh, type LooseRun } from '../../geometry/loose-mesh.ts';
import type { CornerValues, Polygons } from '../../geometry/polygon-mesh.ts';
import { smoothingGroupNormals } from '../../geometry/smoothing-groups.ts';
import { Subset, valuesOf } from '../../geometry/subset.ts';
import type { Floats, Integers } from '../growing-array.ts';
import { ABSENT, UNSTATED, type Contents, type FaceRun, type Group } from './contents.ts';

/** For a file that says nothing of smoothing, which may be a scan or a box. */
const CREASE_ANGLE = (40 * Math.PI) / 180;

type MaterialOf = (name: string | undefined) => number | null;

/** Makes meshes of a file's groups, each with only the vertices that it uses. */
export class GroupMeshes {
  private readonly contents: Contents;
  private readonly materialOf: MaterialOf;
  private readonly subset: Subset;
  private readonly uvSubset: Subset;
  private readonly normalSubset: Subset;

  constructor(contents: Contents, materialOf: MaterialOf) {
    this.contents = contents;
    this.materialOf = materialOf;
    this.subset = new Subset(contents.positions.length / 3);
    this.uvSubset = new Subset(contents.uvs.length / 2);
    this.normalSubset = new Subset(contents.normals.length / 3);
  }

  faces({ runs }: Group): Polygons {
    const { corners, uvs, normals } = this.contents;
    const starts = this.startsOf(runs);
    const cornersIn = (list: Integers): Int32Array =>
      this.cornersOf(runs, list, starts[starts.length - 1]);
    const attribute = (
      list: Integers,
      all: Floats,
      subset: Subset,
      width: number,
    ): CornerValues | undefined => {
      if (list.length === 0) return undefined;
      const indices = cornersIn(list);
      const values = valuesOf(subset.pick([indices]), all.values, width);
      return values.length > 0 ? { values, indices } : undefined;
    };

    const vertices = cornersIn(corners.vertices);
    const { positions, colors } = this.pickVertices([vertices]);
    const ownUvs = attribute(corners.uvs, uvs, this.uvSubset, 2);
    const polygons: Polygons = {
      positions,
      rings: { starts, vertices },
      ...this.stylesOf(runs, starts.length - 1),
      uvs: ownUvs && completed(ownUvs, 2, () => atOrigin(vertices.length)),
      colors: colors && { ...colors, indices: vertices },
    };
    const ownNormals = attribute(corners.normals, normals, this.normalSubset, 3);
    const fromGroups = (): CornerValues => {
      const groups = perFace(runs, starts.length - 1, (run) => Math.max(0, run.smoothing));
      return smoothingGroupNormals(polygons, groups, { numbered: true });
    };
    if (ownNormals) {
      polygons.normals = completed(ownNormals, 3, fromGroups);
    } else if (runs.some((run) => run.smoothing !== runs[0].smoothing)) {
      polygons.normals = fromGroups();
    }
    return polygons;
  }

  linesAndPoints({ loose }: Group): LooseMesh {
    const runs = [...loose].flatMap(([name, lists]) =>
      (['lines', 'points'] as const).map((topology): LooseRun => {
        return { topology, material: this.materialOf(name), vertices: lists[topology].values };
      }),
    );
    const { positions, colors } = this.pickVertices(runs.map((run) => run.vertices));
    return looseMesh(positions, runs, colors);
  }

  private pickVertices(lists: Int32Array[]): {
    positions: Float32Array;
    colors?: { values: Float32Array; paint: true };
  } {
    const { positions, colors } = this.contents;
    const items = this.subset.pick(lists);
    const values = colors.length > 0 ? valuesOf(items, colors.values, 4) : undefined;
    return {
      positions: valuesOf(items, positions.values, 3),
      colors: values?.some((value) => value > 0) ? { values, paint: true } : undefined,
    };
  }

  private startsOf(runs: FaceRun[]): Uint32Array {
    const all = this.contents.starts.values;
    const starts = new Uint32Array(runs.reduce((sum, run) => sum + run.end - run.first, 1));
    let ring = 0;
    for (const { first, end } of runs) {
      const shift = starts[ring] - all[first];
      for (let face = first; face < end; face++) starts[++ring] = all[face + 1] + shift;
    }
    return starts;
  }

  private cornersOf(runs: FaceRun[], list: Integers, count: number): Int32Array {
    const starts = this.contents.starts.values;
    list.padTo(this.contents.corners.vertices.length, ABSENT);
    const all = list.values;
    const from = starts[runs[0].first];
    // No two groups have the same corners, so those that lie together can be used where they are.
    if (starts[runs[runs.length - 1].end] - from === count) return all.subarray(from, from + count);
    const corners = new Int32Array(count);
    let at = 0;
    for (const { first, end } of runs) {
      corners.set(all.subarray(starts[first], starts[end]), at);
      at += starts[end] - starts[first];
    }
    return corners;
  }

  private stylesOf(runs: FaceRun[], faceCount: number): Pick<Polygons, 'styles' | 'styleOfRing'> {
    const { smoothing } = runs[0];
    const creaseAngle = smoothing === UNSTATED ? CREASE_ANGLE : smoothing === 0 ? 0 : Math.PI;
    const styles: PartStyle[] = [];
    const places = new Map<number | null, number>();
    const styleOfRing = perFace(runs, faceCount, (run) => {
      const material = this.materialOf(run.material);
      return once(
        places,
        material,
        () => styles.push({ material, doubleSided: true, creaseAngle }) - 1,
      );
    });
    return { styles, styleOfRing };
  }
}

function perFace(runs: FaceRun[], count: number, valueOf: (run: FaceRun) => number): Int32Array {
  const values = new Int32Array(count);
  let at = 0;
  for (const run of runs) values.fill(valueOf(run), at, (at += run.end - run.first));
  return values;
}

function atOrigin(corners: number): CornerValues {
  return { values: new Float32Array(2), indices: new Int32Array(corners) };
}

/** Gives the corners that have no value of their own that of a stand-in. */
function completed(own: CornerValues, width: number, standIn: () => CornerValues): CornerValues {
  if (!own.indices.includes(ABSENT)) return own;
  const other = standIn();
  const values = concatenate<Float32Array>(Float32Array, [own.values, other.values]);
  const shift = own.values.length / width;
  const indices = own.indices.map((it, at) => (it === ABSENT ? shift + other.indices[at] : it));
  return { values, indices };
}
