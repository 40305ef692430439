// The scene and the editor's views of it.
import type { Vec3 } from '../../../../shared/model.ts';
import { repeat, type FieldReader } from '../field-reader.ts';
import { chunk } from './chunk.ts';
import { localAxes, objectName } from './common.ts';

interface Fog {
  enabled: number;
  color: Vec3;
  near: number;
  far: number;
  max?: number;
  leastReflectivity?: number;
}

interface SceneFields {
  name: string;
  selected: string;
  background?: { color: number[]; map: string };
  environment?: { color: Vec3; map: string };
  fog?: Fog;
}

export const scene = chunk('Scen', 'Scene', (read): SceneFields => {
  const head = { name: objectName(read), selected: read.string('Selected') };
  if (read.version <= 1) return head;
  return {
    ...head,
    background: { color: read.floats('Background rgba', 4), map: read.string('Background name') },
    environment: { color: read.vector('Global env rgb'), map: read.string('Global env name') },
    fog: fog(read),
  };
});

function fog(read: FieldReader): Fog {
  const enabled = read.short('Fog enable');
  const hasLimits = read.version > 2;
  // Real files have up to six bytes here that the spec doesn't mention.
  const surplus = (read.binary?.remaining ?? 0) - (hasLimits ? 28 : 20);
  if (surplus > 0) read.binary?.skip(Math.min(surplus, 6));
  return {
    enabled,
    color: read.vector('rgb'),
    near: read.float('Fog near'),
    far: read.float('far'),
    max: hasLimits ? read.float('Fog max') : undefined,
    leastReflectivity: hasLimits ? read.float('MinKS') : undefined,
  };
}

const EYES = ['perspective', 'top', 'front', 'left', 'camera'];

/** Version 0.04 lacks the grid and drawing settings that the spec lists for 0.05. */
export const views = chunk('Vews', 'Editor views', (read) => {
  const sinceVersion5 = (label: string): number | undefined =>
    read.version >= 5 ? read.hexShort(label) : undefined;
  const count = read.short('Numviews');
  return {
    solidTexture: read.hexShort('SolidTexture'),
    solidGrid: read.hexShort('SolidGrid'),
    showBackground: read.hexShort('ShowBack'),
    gridSizeX: sinceVersion5('GridSizeX'),
    gridSizeY: sinceVersion5('GridSizeY'),
    views: repeat(count, () => ({
      type: read.short('Active view'),
      number: read.short('Calview'),
      placement: read.hexShort('Placement'),
      window: ['Left', 'top', 'width', 'height'].map((label) => read.float(label)),
      shaded: read.hexShort('Render state'),
      smooth: read.hexShort('Gouraud state'),
      textured: read.hexShort('Texture res'),
      grid: sinceVersion5('Grid setting'),
      drawFlags: sinceVersion5('Draw Flags'),
      eyes: Object.fromEntries(EYES.map((name) => [name, eye(read)])),
    })),
  };
});

function eye(read: FieldReader): object {
  return {
    flags: read.hexShort('Eye flags'),
    unit: read.short('Eye units'),
    zoom: read.float('Eye zoom'),
    depth: read.float('ortho depth'),
    horizontal: read.vector('horiz'),
    axes: localAxes(read),
  };
}
