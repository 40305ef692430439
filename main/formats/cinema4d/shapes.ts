import type { Mesh, Vec3 } from '../../../shared/model.ts';
import { isSoundVertex } from '../../geometry/polygon-mesh.ts';
import { polylineMesh } from '../../geometry/polyline.ts';
import { sphereMesh } from '../../geometry/sphere.ts';
import type { ModelBuilder } from '../model-builder.ts';
import type { CinemaFile } from './cinema-file.ts';
import * as tags from './object-chunks.ts';
import { polygonObjectMesh } from './polygon-object.ts';
import type { ChunkKind } from './records.ts';
import { traceSpline } from './splines.ts';

/** A few bytes make a sphere or a curve, so a file's spheres share a budget, as do its curves. */
const SPHERE_TRIANGLES = 1_000_000;
const SPLINE_STEPS = 1_000_000;
const MERIDIANS = { fewest: 8, most: 48 };
const MOST_STEPS_IN_A_SEGMENT = 256;

export interface Shape {
  chunk: number;
  /** Its name and its place in the file, for messages. */
  where: string;
}

/** Adds the meshes of polygon objects, spheres and splines, still without materials. */
export class Shapes {
  private readonly file: CinemaFile;
  private readonly builder: ModelBuilder;
  private readonly meridians: number;
  private readonly mostSteps: number;

  constructor(file: CinemaFile, builder: ModelBuilder) {
    this.file = file;
    this.builder = builder;

    // A sphere has about as many triangles as the square of its meridians.
    const affordable =
      4 * Math.floor(Math.sqrt(SPHERE_TRIANGLES / file.all(tags.sphere).length) / 4);
    this.meridians = Math.min(MERIDIANS.most, Math.max(MERIDIANS.fewest, affordable));

    const segments = file
      .all(tags.objectStart)
      .filter((object) => file.has(object, tags.spline))
      .flatMap((object) => file.childrenOf(object, tags.points))
      .reduce((sum, points) => sum + builder.model.chunks[points].size / 12, 0);
    this.mostSteps = Math.min(MOST_STEPS_IN_A_SEGMENT, Math.ceil(SPLINE_STEPS / segments));
  }

  addPolygons({ chunk, where }: Shape): number | undefined {
    const { file } = this;
    const indices = (kind: ChunkKind<{ indices: Uint16Array }>): Uint16Array =>
      file.decodeChild(chunk, kind)?.indices ?? new Uint16Array();
    const phong = file.decodeChild(chunk, tags.phong);
    const smoothUpTo = phong && (phong.angle > 0 ? Math.min(phong.angle, Math.PI) : Math.PI);
    const polygons = polygonObjectMesh({
      positions: file.decodeChild(chunk, tags.points)?.positions ?? new Float32Array(),
      triangles: indices(tags.triangles),
      quadrangles: indices(tags.quadrangles),
      edges: indices(tags.edges),
      creaseAngle: smoothUpTo ?? 0,
    });
    return this.builder.addMesh(polygons, () => where);
  }

  addSphere({ chunk, where }: Shape): number | undefined {
    const radius = this.file.decodeChild(chunk, tags.sphere)?.radius;
    if (radius === undefined) return undefined;
    const [x = 0, y = 0, z = 0] = this.file.decodeChild(chunk, tags.points)?.positions ?? [];
    const centre: Vec3 = [x, y, z];
    this.builder.warn('approximated', 'Perfect spheres are shown as meshes of triangles.');
    return this.addGenerated(sphereMesh(centre, Math.abs(radius), this.meridians), where);
  }

  addSpline({ chunk, where }: Shape): number | undefined {
    const { file, builder } = this;
    const spline = file.decodeChild(chunk, tags.spline);
    const points = file.decodeChild(chunk, tags.points);
    if (!spline || !points || points.count < 2) return undefined;

    const tangents = file.decodeChild(chunk, tags.hermite);
    if (spline.curve.label === 'unknown') {
      builder.warn('approximated', `${where} is an unknown kind of spline, drawn as a linear one.`);
    } else if (spline.curve.label === 'Hermite' && (tangents?.count ?? 0) < points.count) {
      builder.warn('damaged', `${where} lacks tangents, and is drawn straight where it does.`);
    }
    const whole = { ...spline, points: points.positions, handles: tangents?.leftAndRight };
    const { positions, isCoarser } = traceSpline(whole, this.mostSteps);
    if (isCoarser) builder.warn('approximated', `${where} is subdivided less than it asks to be.`);
    return this.addGenerated(polylineMesh(positions), where);
  }

  private addGenerated(mesh: Mesh, where: string): number | undefined {
    if (!mesh.indices.every((vertex) => isSoundVertex(mesh.positions, vertex))) {
      this.builder.warn('damaged', `${where} has corrupt coordinates, and is left out.`);
      return undefined;
    }
    return this.builder.addSoundMesh(mesh);
  }
}
