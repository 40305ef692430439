// Slicers keep names, and which volumes are solid, in a part of their own and not in the model.
import type { XmlElement } from '../xml/element.ts';
import { parseXml } from '../xml/parse.ts';
import type { ZipPackage } from '../zip-package.ts';
import type { TriangleRange } from './meshes.ts';
import { indexOf } from './model-part.ts';

export interface Volume {
  name: string | undefined;
  /** The slicer's word for a volume that is not printed: a modifier, a negative, a blocker. */
  purpose: string | undefined;
}

export interface ObjectSettings {
  name: string | undefined;
  /** Bambu Studio and OrcaSlicer make each volume a component. */
  components: (Volume & { id: number })[];
  /** PrusaSlicer joins them into one mesh. */
  ranges: (Volume & TriangleRange)[];
}

const SETTINGS_PARTS = ['Metadata/Slic3r_PE_model.config', 'Metadata/model_settings.config'];
const CURA_PURPOSE = /^cura:((?:anti_overhang|cutting|infill|support)_mesh)$/;
const SOLID = new Set(['ModelPart', 'normal_part']);

/** By the ids of the root part's objects. */
export function readSlicerSettings(zip: ZipPackage): Map<number, ObjectSettings> {
  const objects = SETTINGS_PARTS.flatMap((name) => {
    const bytes = zip.read(zip.find(name));
    return (bytes && parseXml(bytes).root?.all('object')) ?? [];
  });
  return new Map(objects.map((object) => [indexOf(object.attributes.id), settingsOf(object)]));
}

/** Cura keeps this with the object itself. */
export function curaPurposeOf(object: XmlElement): string | undefined {
  return object
    .all('metadatagroup', 'metadata')
    .filter(({ text }) => text.trim().toLowerCase() === 'true')
    .map(({ attributes }) => CURA_PURPOSE.exec(attributes.name ?? '')?.[1])
    .find(Boolean);
}

function settingsOf(object: XmlElement): ObjectSettings {
  return {
    name: setting(object, 'name'),
    components: object
      .all('part')
      .map((it) => ({ ...volumeOf(it), id: indexOf(it.attributes.id) })),
    ranges: object.all('volume').map((it) => ({
      ...volumeOf(it),
      first: indexOf(it.attributes.firstid),
      last: indexOf(it.attributes.lastid),
    })),
  };
}

function volumeOf(volume: XmlElement): Volume {
  const oldType = setting(volume, 'modifier') === '1' ? 'ParameterModifier' : undefined;
  const type = volume.attributes.subtype ?? setting(volume, 'volume_type') ?? oldType;
  return { name: setting(volume, 'name'), purpose: type && !SOLID.has(type) ? type : undefined };
}

function setting(owner: XmlElement, key: string): string | undefined {
  return owner.all('metadata').find((it) => it.attributes.key === key)?.attributes.value;
}
