import type { ModelBuilder } from '../model-builder.ts';
import { UnreadModel } from '../reader.ts';
import { wordsOf } from '../xml/numbers.ts';
import type { ModelPart } from './model-part.ts';

/** Triangle sets only name selections, and so leave the model as it is. */
const READ = /\/3dmanufacturing\/(core|material|production|trianglesets)\//;

/** The elements of other extensions that change a model's shape. */
const LOSSES = new Map([
  ['beamlattice', 'Beam lattices are not shown.'],
  ['booleanshape', 'A boolean shape is shown as its first object, with nothing added or cut away.'],
  ['displacementmesh', 'A displaced mesh is shown without its displacement.'],
  ['levelset', 'Shapes that are given as functions are not shown.'],
  ['slicestack', 'Slices are not shown.'],
]);

/** Warns of what the part holds or requires and Vitrine doesn't read. */
export function checkExtensions({ root }: ModelPart, builder: ModelBuilder): void {
  for (const prefix of wordsOf(root.attributes.requiredextensions)) {
    const namespace = root.attributes[`xmlns:${prefix}`] ?? prefix;
    if (namespace.includes('/securecontent/')) {
      throw new UnreadModel('The model is encrypted. Save it again without protection.');
    }
    if (READ.test(namespace)) continue;
    const message = `The file requires a 3MF extension that Vitrine doesn't read: ${namespace}.`;
    builder.warn('unsupported', message);
  }
  for (const { name } of root.descendants()) {
    const loss = LOSSES.get(name);
    if (loss) builder.warn('dropped', loss);
  }
}
