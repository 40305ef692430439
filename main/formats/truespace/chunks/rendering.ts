// Settings for trueSpace's renderer. Vitrine shows them, and uses only the frame rate.
import { either, type FieldReader } from '../field-reader.ts';
import { chunk } from './chunk.ts';

export const radiosity = chunk('Rads', 'Radiosity options', (read) => ({
  step: read.long('Radiosity step'),
  quality: read.long('Radiosity quality'),
  toneMapping: read.long('Radiosity tone mapping'),
  converged: read.long('Radiosity converged'),
  renderEvery: read.long('Radiosity render every'),
}));

export function frameSettings(read: FieldReader): Record<string, number> {
  return {
    raytrace: read.long('Raytrace enable'),
    resolution: read.hexLong('Resolution'),
    width: read.long('Width'),
    height: read.long('Height'),
    antialias: read.hexLong('Antialias'),
    frameStep: read.hexLong('Framerate'),
    depth: read.hexLong('Depth'),
    baseFrameRate: read.hexLong('Base framerate'),
  };
}

export const renderOptions = chunk('ROpt', 'Render options', (read) => ({
  ...frameSettings(read),
  options: read.hexLong('Options'),
  flags: read.hexLong('Flags'),
  frames: read.hexLong('Frame'),
  jpegQuality: read.long('JPEG quality'),
  flicFlags: read.hexLong('FLIC flags'),
  targaFlags: read.hexLong('Targa flags'),
  resolutionPreset: read.long('Resolution preset'),
  depthFocus: read.long('Depth focus'),
  fieldRenderFlags: read.hexLong('Fieldrender flags'),
  motionBlurFlags: read.hexLong('Motionblur flags'),
  motionBlurFrames: read.long('Motionblur frames'),
  // Real files end each string with a NUL that its length leaves out.
  ...either(
    read,
    () => outputOptions(read, 1),
    () => outputOptions(read, 0),
  ),
}));

function outputOptions(read: FieldReader, terminatorBytes: number): object {
  const text = (label: string): string => {
    const value = read.string(label);
    read.binary?.skip(terminatorBytes);
    return value;
  };
  const optional = (label: string): number | undefined =>
    read.has(label) ? read.long(label) : undefined;
  return {
    pixelAspect: text('Pixel aspect'),
    fileName: text('Filename'),
    focalDistance: text('Depth focal dist'),
    motionBlurLength: text('Motionblur length'),
    antialiasLevel: read.has('Render AA') ? read.hexLong('Render AA') : undefined,
    rayDepthLimit: optional('Ray depth limit'),
    maxRayDepth: optional('Max ray depth'),
    quality: optional('Render quality'),
    mode: optional('Render mode'),
    options2: read.has('Options2') ? read.hexLong('Options2') : undefined,
  };
}

/** Every field is a long, or three for a colour, and is known by its label. */
const EFFECT_LABELS = {
  shaders: ['Foreground', 'Background'],
  volumetric: [
    'Fog density',
    'Samples',
    'Noise amplitude',
    'Noise scale',
    'Noise gain',
    'Source attenuation',
    'Surface attenuation',
    'Volume attenuation',
  ],
  clouds: prefixed('Clouds', 'scale, detail, background rgb, color rgb'),
  graduated: prefixed('Graduated', 'top rgb, bottom rgb'),
  depthCue: prefixed('Depth cue', 'near, far, rgb'),
  fog: prefixed('Fog', 'distance, height, density, type, color rgb'),
  snow: prefixed(
    'Snow',
    'near scale, far scale, flake size, flake density, noise amplitude, noise scale, flake rgb',
  ),
  postprocess: ['Postprocess'],
  lensFlares: prefixed(
    'Lens flares',
    'intensity, shape, glow radius, glow factor, glow focus, halo radius, halo factor, ' +
      'halo width, rays type, rays count, rays factor, rays range, ghosts, ghosts factor',
  ),
  depthOfField: prefixed(
    'Depth of field',
    'focal length, units, aperture, focus plane, near blur, far blur, near focus, far focus, ' +
      'ignore background',
  ),
  antialiasing: ['Treshold', 'Samples', 'Early out', 'Relative sensitivity'],
  enabled: ['Enable postprocess'],
};

function prefixed(prefix: string, names: string): string[] {
  return names.split(', ').map((name) => `${prefix} ${name}`);
}

export const effects = chunk('Seff', 'Scene effects', (read) => {
  const layout = (hasFogColor: boolean) => (): object => {
    const groups: Record<string, Record<string, number | number[]>> = {};
    for (const [group, labels] of Object.entries(EFFECT_LABELS)) {
      for (const label of labels) {
        // Older versions stop early, and the spec's binary table has no fog colour.
        if (!read.has(label) || (read.binary && !hasFogColor && label === 'Fog color rgb'))
          continue;
        const first = read.long(label);
        groups[group] ??= {};
        groups[group][label] = label.endsWith('rgb') ? [first, read.long(), read.long()] : first;
      }
    }
    return groups;
  };
  return either(read, layout(false), layout(true));
});
