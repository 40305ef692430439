import { repeat } from '../field-reader.ts';
import { chunk } from './chunk.ts';
import { placement } from './common.ts';

export const body = chunk('PhAn', 'Physics of an object', (read) => {
  // trueSpace spells some of these "Roration", and which ones depends on its version.
  const spin = (prefix: string, suffix: string): number[] => {
    const misspelt = `${prefix}Roration${suffix}`;
    return read.vector(read.has(misspelt) ? misspelt : `${prefix}Rotation${suffix}`);
  };
  return {
    centreOfGravity: read.vector('CentreOfGravity'),
    motion: read.vector('InitMotion'),
    rotationOrigin: spin('Init', 'Orig'),
    rotation: spin('Init', 'Vect'),
    acceleration: read.vector('AccMotion'),
    rotationAccelerationOrigin: spin('Acc', 'Orig'),
    rotationAcceleration: spin('Acc', 'Vect'),
    weight: read.float('Weight'),
    elasticity: read.float('Elasticity'),
    resistance: read.float('EnviResist'),
    friction: read.version > 2 ? read.float('Friction') : undefined,
    active: read.long('Active'),
    fixedPoints: repeat(read.count('NumFxPoints', 20), () => ({
      position: read.vector('FxPoint'),
      joint: read.long('FxJoint'),
      type: read.long('FxType'),
    })),
  };
});

export const world = chunk('PhAS', 'Physics of the scene', (read) => ({
  atmosphereThinning: read.long('AtmosphereThin'),
  atmosphereDensity: read.float('AtmosphDen'),
  gravity: read.long('GravConst'),
  attributes: read.long('PhysSceneAttr'),
  draw: read.long('PhysSceneDraw'),
  stepsPerFrame: read.long('ConstantFrameRate'),
  seconds: read.version > 2 ? read.long('SimulationTime') : undefined,
  visibility: read.version > 2 ? read.long('VisibleRes') : undefined,
}));

export const wind = chunk('PhWd', 'Wind', (read) => ({
  ...placement(read),
  flags: read.long('WindFlags'),
}));
