// What a converted scene lacks of a model's textures and vertex colours.
import type { Material, Model, ReferenceRole } from '../../shared/model.ts';
import type { Warning } from '../../shared/problem.ts';
import type { TextureReport } from '../../shared/reports.ts';
import { lostLinkWords } from '../../shared/textures.ts';
import type { OpenedModel } from '../assets/open-model.ts';
import { fitTogether } from '../scene/aligned-maps.ts';

/** What became of the references while the scene was built. */
interface Use {
  used: Set<number>;
  /** It was used, and had a picture. */
  isShown: (reference: number) => boolean;
  keepsMasks?: boolean;
}

/** What glTF has no place for. */
const ROLES_LEFT_OUT: Partial<Record<ReferenceRole, string>> = {
  specular: 'specular map',
  environment: 'environment map',
  background: 'background picture',
  projector: 'projected picture',
  sound: 'sound',
  other: 'map',
};

const dropped = (message: string): Warning => ({ code: 'dropped', message });
const approximated = (message: string): Warning => ({ code: 'approximated', message });

export function lookWarnings({ model, textures }: OpenedModel, use: Use): Warning[] {
  const unmapped = [...unmappedReferences(model)].map((index) => textures[index].reference);
  const misfits = model.materials.filter((it) => hasMisfitMaps(it, use.isShown));
  return [
    ...unmapped.map((it) => dropped(`The texture ${it} is left off a mesh that has no UVs.`)),
    ...vertexColorWarnings(model, use),
    ...misfits.map(({ name }) =>
      approximated(
        `Two maps of "${name}" lie differently, and may be out of place in the one picture that they share.`,
      ),
    ),
    ...textures.flatMap((report, index) => textureWarning(report, use.used.has(index)) ?? []),
  ];
}

function* vertexColorWarnings(model: Model, { isShown, keepsMasks }: Use): Generator<Warning> {
  if (hasYieldedColors(model, isShown))
    yield dropped(
      'Vertex colours that seem only to repeat the texture, as in a scan, are left out.',
    );
  if (!model.meshes.some(({ colors }) => colors?.isMask)) return;
  const masks = 'Vertex colours that seem to be a mask';
  yield keepsMasks
    ? approximated(`${masks} are kept, so a viewer may darken the texture with them.`)
    : dropped(`${masks} are left out.`);
}

function textureWarning(report: TextureReport, isUsed: boolean): Warning | undefined {
  const { reference, role, status, problem, path } = report;
  const lostLink = lostLinkWords(report);
  if (ROLES_LEFT_OUT[role] && !isUsed)
    return dropped(`The ${ROLES_LEFT_OUT[role]} ${reference} is left out.`);
  if (status === 'missing') {
    const message = `The texture ${reference} was not found. ${lostLink}`.trim();
    return { code: 'texture-missing', message };
  }
  if (problem) return { code: 'texture-unreadable', message: problem };
  if (lostLink) return approximated(`For the texture ${reference}, ${path} was used. ${lostLink}`);
  if (status !== 'ambiguous') return undefined;
  return approximated(
    `Several files could be the texture ${reference}. This one was used: ${path}`,
  );
}

function hasMisfitMaps(material: Material, isShown: (reference: number) => boolean): boolean {
  const { colorMap, opacityMap, roughnessMap, metallicMap, specularGlossiness } = material;
  return [
    [colorMap, opacityMap],
    [roughnessMap, metallicMap],
    [colorMap, specularGlossiness?.map],
  ].some(
    ([first, second]) =>
      first &&
      second &&
      isShown(first.reference) &&
      isShown(second.reference) &&
      !fitTogether(first, second),
  );
}

function hasYieldedColors(
  { meshes, materials }: Model,
  isShown: (reference: number) => boolean,
): boolean {
  const parts = meshes.flatMap(({ colors, parts }) => (colors?.yieldToPicture ? parts : []));
  return parts.some(({ material }) =>
    isShown(materials[material ?? -1]?.colorMap?.reference ?? -1),
  );
}

function unmappedReferences({ meshes, materials }: Model): Set<number> {
  const parts = meshes.filter(({ uvs }) => !uvs).flatMap(({ parts }) => parts);
  const surfaces = parts.filter(({ topology }) => topology === 'triangles');
  return new Set(
    surfaces.flatMap(({ material }) => materials[material ?? -1]?.colorMap?.reference ?? []),
  );
}
