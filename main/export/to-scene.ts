import { VitrineError, type Warning } from '../../shared/problem.ts';
import { picturesFor, type PictureNeeds } from '../assets/many-pictures.ts';
import type { OpenedModel } from '../assets/open-model.ts';
import { blankPictures } from '../assets/pictures.ts';
import { asFileOnly } from '../images/deferred-picture.ts';
import type { Picture } from '../images/picture.ts';
import { buildScene, type SceneOptions } from '../scene/build-scene.ts';
import { addClips } from '../scene/clips.ts';
import { deriveInTurns } from '../scene/derive-in-turns.ts';
import type { Pictures } from '../scene/paint.ts';
import type { Scene } from '../scene/scene.ts';
import { lookWarnings } from './look-warnings.ts';

export interface ConvertOptions extends Omit<SceneOptions, 'pictures'> {
  animation: boolean;
  /** A format without pictures needs only their names, to say what it leaves out. */
  needs?: PictureNeeds | 'names';
  /** Roughness and metalness maps need not be packed into one. */
  keepsMapsApart?: boolean;
}

/** The warnings are the reader's, and one for each thing that the scene lacks. */
export async function convertToScene(
  opened: OpenedModel,
  options: ConvertOptions,
): Promise<{ scene: Scene; warnings: Warning[] }> {
  const { model } = opened;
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
  const isShown = (reference: number): boolean =>
    used.has(reference) && Boolean(pictureOf(reference));
  warnings.push(...lookWarnings(opened, { used, isShown, keepsMasks: options.keepsMasks }));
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
