// Small chunks that say one more thing about their parent.
import { decodeText } from '../../text.ts';
import { chunk } from './chunk.ts';
import { placedObject } from './common.ts';

export const HIDDEN = 0x08;

export const hidden = chunk('Hidn', 'Hidden mark', (read) => ({ flags: read.short('Hidden') }));

export const unit = chunk('Unit', 'Unit', (read) => ({ unit: read.short('Units') }));

export const audio = chunk('Audi', 'Sound', (read) => ({
  file: read.string('Emitter:'),
  intensity: read.float('Intensity:'),
  minBack: read.float('MinBack:'),
  maxBack: read.float('MaxBack:'),
  minFront: read.float('MinFront:'),
  maxFront: read.float('MaxFront:'),
  flags: read.short('Flags:'),
}));

export const url = chunk('URL', 'Web address', (read) => ({
  url: read.string('Name'),
  description: read.string('Desc'),
  flags: read.hexLong('Flags'),
}));

export const script = chunk('Scrp', 'Script', (read) => {
  const head = {
    flags: read.long('Flags:'),
    enabled: read.long('Enabled:'),
    size: read.long('Size:'),
  };
  read.label('Script:');
  const text = decodeText(read.binary?.take(head.size) ?? read.rest());
  return { ...head, text: text.replaceAll('\0', '').trim() };
});

export const externalObject = chunk('ExtO', 'Plug-in object', (read) => ({
  type: read.string('type'),
  ...placedObject(read),
  data: read.rest(),
}));

export const externalData = chunk('ExtD', 'Plug-in data', (read) => ({
  type: read.string('type'),
  data: read.rest(),
}));

/** Not in the spec. */
export const layer = chunk('OLay', 'Layer', (read) => ({
  layer: read.short('Layer Index'),
  showNotebook: read.short('Show Notebook'),
  objectModeOff: read.short('Object Mode Off'),
}));

/** Not in the spec. */
export const objectRadiosity = chunk('ObRQ', 'Object radiosity', (read) => ({
  quality: read.short('Object Radiosity Quality:'),
  maxArea: read.short('Object Radiosity Max Area:'),
  minArea: read.short('Object Radiosity Min Area:'),
  meshAccuracy: read.short('Object Radiosity Mesh Accuracy:'),
}));

/** Not in the spec: trueSpace 7's own copy of the object, in a format that is not public. */
export const workspaceCopy = chunk('RSOb', 'trueSpace 7 workspace data', (read) => {
  const version = read.long('RosettaVersion');
  const size = Buffer.from(read.bytes('RosettaObjStreamSize:', 8)).readUInt32LE();
  return { version, stream: read.bytes('RosettaObjStream:', size) };
});

export const end = chunk('END', 'End of file', () => ({}));
