import { once } from '../../../../shared/once.ts';
import { METRES_PER_UNIT } from '../../../../shared/units.ts';
import type { ClipChannel, Primitive, Scene } from '../../../scene/scene.ts';
import { lossOf } from '../features.ts';
import { UniqueNames } from '../names.ts';
import type { Target } from '../target.ts';
import { exact, TextFile } from '../text.ts';
import { alignedZip } from '../zip.ts';
import { UsdMaterials } from './materials.ts';
import { writeMesh } from './mesh.ts';
import { FRAMES_PER_SECOND, writePlacement } from './placement.ts';
import { identifier, quoted } from './syntax.ts';

const ALIGNMENT = 64;

export const usdz: Target = {
  title: 'USDZ',
  space: { up: 'y', unit: 'm' },
  holds: [
    'separate objects',
    'groups',
    'vertex colours',
    'textures',
    'glow, roughness and normal maps',
    'occlusion maps',
    'animation',
  ],
  write(scene, { stem, conversion, warn }) {
    const laterClips = scene.clips.slice(1).map(({ name }) => name);
    if (laterClips.length > 0) warn(lossOf('USDZ', 'animation after the first', laterClips));
    if (conversion.up === 'z') {
      warn({
        code: 'approximated',
        message: "Apple's rules for USDZ ask for Y up, and this has Z.",
      });
    }
    const channels = scene.clips[0]?.channels.filter((it) => it.property !== 'weights') ?? [];
    const seconds = channels.reduce((most, { times }) => Math.max(most, times.at(-1) ?? 0), 0);
    const root = identifier(stem, 'Model');

    const text = new TextFile();
    text.line(`#usda 1.0\n(\ndefaultPrim = "${root}"`);
    text.line(`metersPerUnit = ${METRES_PER_UNIT[conversion.unit ?? 'm']}`);
    text.line(`upAxis = "${conversion.up === 'z' ? 'Z' : 'Y'}"`);
    if (seconds > 0) {
      text.line(`timeCodesPerSecond = ${FRAMES_PER_SECOND}\nstartTimeCode = 0`);
      text.line(`endTimeCode = ${exact(seconds) * FRAMES_PER_SECOND}`);
    }
    text.line(`)\ndef Xform "${root}" (kind = "component") {\ndef Scope "Objects" {`);
    const materials = new UsdMaterials(`/${root}/Materials`);
    writeTree(text, scene, `/${root}/Objects`, channels, materials);
    text.line('}\ndef Scope "Materials" {');
    materials.writeAll(text);
    text.line('}\n}');

    const files = [{ path: 'model.usda', bytes: text.finish() }, ...materials.textures.files()];
    return [{ path: `${stem}.usdz`, bytes: alignedZip(files, ALIGNMENT) }];
  },
};

/** A prim whose children are being written. */
interface OpenPrim {
  path: string;
  names: UniqueNames;
  children: Iterator<number, undefined>;
}

function writeTree(
  text: TextFile,
  { nodes }: Scene,
  scope: string,
  channels: ClipChannel[],
  materials: UsdMaterials,
): void {
  const childrenOf = new Map<number | null, number[]>();
  nodes.forEach(({ parent, omitted }, node) => {
    if (!omitted) once(childrenOf, parent, () => []).push(node);
  });
  const channelsOf = new Map<number, ClipChannel[]>();
  for (const channel of channels) once(channelsOf, channel.node, () => []).push(channel);
  const open = (path: string, node: number | null): OpenPrim => ({
    path,
    names: new UniqueNames(),
    children: (childrenOf.get(node) ?? []).values(),
  });

  const meshPaths = new Map<Primitive, string>();
  const stack = [open(scope, null)];
  for (let parent = stack.at(-1); parent; parent = stack.at(-1)) {
    const index = parent.children.next().value;
    if (index === undefined) {
      stack.pop();
      if (stack.length > 0) text.line('}');
      continue;
    }
    const node = nodes[index];
    const name = parent.names.claim(identifier(node.name, 'Object'));
    const prim = open(`${parent.path}/${name}`, index);
    stack.push(prim);
    text.line(`def Xform "${name}" (displayName = ${quoted(node.name)}) {`);
    writePlacement(text, node, channelsOf.get(index) ?? []);

    for (const primitive of node.primitives ?? []) {
      const mesh = prim.names.claim(`${name}_mesh`);
      const first = meshPaths.get(primitive);
      if (first) text.line(`def Mesh "${mesh}" (prepend references = <${first}>) {\n}`);
      else writeMesh(text, mesh, primitive, materials.pathOf(primitive));
      meshPaths.set(primitive, first ?? `${prim.path}/${mesh}`);
    }
  }
}
