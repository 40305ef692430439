import type { EmbeddedImage, Model, Note } from '../../../shared/model.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { METRES_PER_UNIT } from '../../../shared/units.ts';
import { embeddedImage } from '../../images/embedded-image.ts';
import { usualConventions } from '../conventions.ts';
import { ModelBuilder } from '../model-builder.ts';
import { UnreadModel } from '../reader.ts';
import { warnIfCoarse } from '../remote-models.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseXml } from '../xml/parse.ts';
import { ZipPackage } from '../zip-package.ts';
import { Build } from './build.ts';
import { Parts } from './parts.ts';
import { readSlicerSettings } from './slicer-settings.ts';
import { unitOf } from './units.ts';

const SLICED = "This 3MF holds a slicer's G-code, and no model. Save the project from the slicer.";

export function readPackage(bytes: Uint8Array): Model {
  const zip = new ZipPackage(bytes);
  const builder = new ModelBuilder('3mf', '3MF package', usualConventions('z', METRES_PER_UNIT.mm));
  const { model } = builder;
  const related = relatedParts(zip);
  const parts = new Parts(zip, builder);
  const rootName =
    related('/3dmodel') ??
    zip.find('3D/3dmodel.model') ??
    zip.names.find((name) => /\.model$/i.test(name));
  const root = rootName === undefined ? undefined : parts.get(rootName);
  if (!root) {
    const [damage] = [...zip.warnings, ...model.warnings];
    throw new VitrineError('damaged', damage?.message ?? 'The archive holds no 3MF model.');
  }

  const unit = unitOf(root);
  if (!unit && root.root.attributes.unit) {
    const message = `The unit "${root.root.attributes.unit}" is unknown, and taken as millimetres.`;
    builder.warn('approximated', message);
  }
  if (unit) model.conventions.metresPerUnit = unit.metres;
  model.displayUnit = unit?.shown ?? 'mm';
  model.notes = notesOf(root.root);
  new Build(builder, parts, root, readSlicerSettings(zip)).addNodes();

  const preview = previewOf(zip, related('/thumbnail'));
  if (preview) model.images.push(preview);
  for (const { code, message } of zip.warnings) builder.warn(code, message);
  const unsupported = model.warnings.find(({ code }) => code === 'unsupported');
  if (unsupported && model.meshes.length === 0) throw new UnreadModel(unsupported.message, preview);
  if (model.meshes.length === 0 && zip.names.some((name) => /\.gcode$/i.test(name))) {
    throw new UnreadModel(SLICED, preview);
  }
  warnIfCoarse(builder);
  return builder.finish();
}

/** Finds the package's parts by the end of their relationship's type. */
function relatedParts(zip: ZipPackage): (type: string) => string | undefined {
  const bytes = zip.read(zip.find('_rels/.rels'));
  const relationships = (bytes && parseXml(bytes).root?.all('Relationship')) ?? [];
  return (type) =>
    relationships
      .filter(({ attributes }) => attributes.Type?.toLowerCase().endsWith(type))
      .map(({ attributes }) => zip.find(attributes.Target ?? ''))
      .find((name) => name !== undefined);
}

function previewOf(zip: ZipPackage, related: string | undefined): EmbeddedImage | undefined {
  const name = related ?? zip.names.find((it) => /^metadata\/(thumbnail|plate_1)\.png$/i.test(it));
  const bytes = zip.read(name);
  return bytes && embeddedImage('preview', name ?? '', bytes);
}

function notesOf(model: XmlElement): Note[] {
  return model
    .all('metadata')
    .map(({ attributes, text }): Note => {
      return { kind: 'property', title: attributes.name ?? '', text: text.trim() };
    })
    .filter(({ text }) => text !== '');
}
