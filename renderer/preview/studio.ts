// The thumbnails' lighting and treatment of materials, in three's terms.
import {
  Color,
  DirectionalLight,
  Group,
  HemisphereLight,
  MeshPhysicalMaterial,
  MeshStandardMaterial,
  type Material,
  type WebGLProgramParametersWithUniforms,
} from 'three';
import { STUDIO } from '../../shared/studio.ts';

const { room } = STUDIO;
const glsl = (value: number | readonly number[]): string =>
  typeof value === 'number' ? value.toFixed(4) : `vec3(${value.join()})`;

/** The formula of main/thumbnails/kernel/room.ts. It needs no texture, and so no time to prepare. */
const MIRRORED_LIGHT = `
  vec3 ray = reflect(-geometryViewDir, geometryNormal);
  float blur = ${glsl(room.leastBlur)} + roughnessFactor;
  float height = smoothstep(-blur, blur, dot(ray, ${glsl(room.up)}));
  float toKey = dot(ray, ${glsl(STUDIO.lamps[0].direction)}) - ${glsl(room.softBoxEdge)};
  float walls = mix(${glsl(room.floor)}, ${glsl(room.sky)}, height);
  radiance = vec3(
    walls * (1.0 - ${glsl(room.leftward)} * ray.x) +
    ${glsl(room.softBox)} * smoothstep(-blur, blur, toKey));`;

/** Give the group the camera's rotation. */
export function studioLamps(): Group {
  const lamps = new Group();
  for (const { direction, strength } of STUDIO.lamps) {
    // three divides diffuse light by pi, and the studio's strengths don't.
    const lamp = new DirectionalLight(0xffffff, strength * Math.PI);
    lamp.position.set(...direction);
    lamps.add(lamp);
  }
  return lamps;
}

/** The light from all around. */
export function studioSky(): HemisphereLight {
  const grey = (level: number): Color => new Color(level, level, level);
  return new HemisphereLight(grey(STUDIO.sky), grey(STUDIO.ground), Math.PI);
}

export function fitForStudio(material: Material): void {
  if (material instanceof MeshPhysicalMaterial && material.transmission > 0) {
    material.opacity *= 1 - Math.min(material.transmission, 1) * STUDIO.clearness;
    Object.assign(material, { transmission: 0, transparent: true, depthWrite: false });
  }
  material.opacity = Math.max(material.opacity, STUDIO.leastOpacity);
  if (!(material instanceof MeshStandardMaterial)) return;
  if (material.map) material.map.anisotropy = 4;
  material.onBeforeCompile = mirrorTheRoom;
}

function mirrorTheRoom(shader: WebGLProgramParametersWithUniforms): void {
  shader.fragmentShader = shader.fragmentShader
    .replace(
      '#include <metalnessmap_fragment>',
      '$&\n metalnessFactor *= 1.0 - roughnessFactor * roughnessFactor;',
    )
    .replace(
      '#include <lights_fragment_end>',
      `if (metalnessFactor > 0.0) {${MIRRORED_LIGHT}}\n$&`,
    );
}
