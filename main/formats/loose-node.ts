import { counted } from '../../shared/wording.ts';
import type { LooseMesh } from '../geometry/loose-mesh.ts';
import type { ModelBuilder } from './model-builder.ts';

/** Adds a node for a mesh of lines and points, unless none of them is whole. */
export function addLooseNode(
  builder: ModelBuilder,
  { mesh, broken }: LooseMesh,
  name: string,
  parent: number | null,
): void {
  if (broken > 0) {
    const some = counted(broken, 'line or point', 'lines or points');
    builder.warn('damaged', `"${name}" has ${some} with missing or corrupt vertices, left out.`);
  }
  if (mesh.parts.length === 0) return;
  const kind = mesh.parts.every(({ topology }) => topology === 'lines') ? 'curve' : 'mesh';
  builder.addNode({ name, kind, parent, mesh: builder.addSoundMesh(mesh) });
}
