import type { Material, Model, ReferenceRole } from '../../shared/model.ts';
import { VitrineError, type Warning } from '../../shared/problem.ts';
import { lostLinkWords } from '../../shared/textures.ts';
import { picturesFor, type PictureNeeds } from '../assets/many-pictures.ts';
import type { OpenedModel } from '../assets/open-model.ts';
import { blankPictures } from '../assets/pictures.ts';
import { asFileOnly } from '../images/deferred-picture.ts';
import type { Picture } from '../images/picture.ts';
import { fitTogether } from '../scene/aligned-maps.ts';
import { buildScene, type SceneOptions } from '../scene/build-scene.ts';
import { addClips } from '../scene/clips.ts';
import { deriveInTurns } from '../scene/derive-in-turns.ts';
import type { Pictures } from '../scene/paint.ts';
import type { Scene } from '../scene/scene.ts';

export interface ConvertOptions extends Omit<SceneOptions, 'pictures'> {
  animation: boolean;
  /** A format without pictures needs only their names, to say what it leaves out. */
  needs?: PictureNeeds | 'names';
  /** Roughness and metalness maps need not be packed into one. */
  keepsMapsApart?: boolean;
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

/** The warnings are the reader's, and one for each thing that the scene lacks. */
export async function convertToScene(
  opened: OpenedModel,
  options: ConvertOptions,
): Promise<{ scene: Scene; warnings: Warning[] }> {
  const { model, textures } = opened;
  const warnings = [...model.warnings];
  const { pictures: pictureOf, derived } = await takePictures(opened, options);
  const used = new Set<number>();
  const pictures: Pictures = (reference) => {
    used.add(reference);
    return pictureOf(reference);
  };
  const scene = buildScene(model, { ...options, pictures, derived });
  if (scene.nodes.every(({ omitted }) => omitted)) {
    throw new VitrineError('nothing-to-draw', 'The file has no visible object.');
  }
  if (options.animation) addClips(scene, model, (warning) => warnings.push(warning));

  for (const reference of unmappedReferences(model)) {
    const message = `The texture ${textures[reference].reference} is left off a mesh that has no UVs.`;
    warnings.push({ code: 'dropped', message });
  }
  const isShown = (reference: number): boolean =>
    used.has(reference) && Boolean(pictureOf(reference));
  if (hasYieldedColors(model, isShown)) {
    const message =
      'Vertex colours that seem only to repeat the texture, as in a scan, are left out.';
    warnings.push({ code: 'dropped', message });
  }
  if (model.meshes.some(({ colors }) => colors?.isMask)) {
    const fate = options.keepsMasks
      ? 'kept, so a viewer may darken the texture with them'
      : 'left out';
    const message = `Vertex colours that seem to be a mask are ${fate}.`;
    warnings.push({ code: options.keepsMasks ? 'approximated' : 'dropped', message });
  }
  for (const { name } of model.materials.filter((it) => hasMisfitMaps(it, isShown))) {
    const message = `Two maps of "${name}" lie differently, and may be out of place in the one picture that they share.`;
    warnings.push({ code: 'approximated', message });
  }
  for (const [index, report] of textures.entries()) {
    const { reference, role, status, problem, path } = report;
    const lostLink = lostLinkWords(report);
    if (ROLES_LEFT_OUT[role] && !used.has(index)) {
      const message = `The ${ROLES_LEFT_OUT[role]} ${reference} is left out.`;
      warnings.push({ code: 'dropped', message });
    } else if (status === 'missing') {
      warnings.push({
        code: 'texture-missing',
        message: `The texture ${reference} was not found. ${lostLink}`.trim(),
      });
    } else if (problem) {
      warnings.push({ code: 'texture-unreadable', message: problem });
    } else if (lostLink) {
      const message = `For the texture ${reference}, ${path} was used. ${lostLink}`;
      warnings.push({ code: 'approximated', message });
    } else if (status === 'ambiguous') {
      const message = `Several files could be the texture ${reference}. This one was used: ${path}`;
      warnings.push({ code: 'approximated', message });
    }
  }
  return { scene, warnings };
}

async function takePictures(
  opened: OpenedModel,
  options: ConvertOptions,
): Promise<Pick<SceneOptions, 'pictures' | 'derived'>> {
  const { needs = { use: 'file' }, keepsMapsApart } = options;
  if (needs === 'names') return { pictures: blankPictures(opened) };
  const { pictures, areMany } = await picturesFor(opened, needs);
  if (!areMany || needs.use === 'pixels') return { pictures };
  // One that has a file is a source that needed no change, and must stay the same picture.
  const lighten = (it: Picture): Picture =>
    it.original || (keepsMapsApart && it.parts) ? it : asFileOnly(it);
  return {
    pictures,
    derived: await deriveInTurns(opened.model, { ...options, pictures }, lighten),
  };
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
