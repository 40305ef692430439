import { DirectionalLight, Color, Group, HemisphereLight } from 'three';
import { STUDIO } from '../../shared/studio.ts';

/** The thumbnails' lighting. Give the group the camera's rotation. */
export function studioLights(): Group {
  // three divides diffuse light by pi, and the studio's strengths don't.
  const grey = (level: number): Color => new Color(level, level, level);
  const lights = new Group().add(
    new HemisphereLight(grey(STUDIO.sky), grey(STUDIO.ground), Math.PI),
  );
  for (const { direction, strength } of STUDIO.lamps) {
    const lamp = new DirectionalLight(grey(1), strength * Math.PI);
    lamp.position.set(...direction);
    lights.add(lamp);
  }
  return lights;
}
