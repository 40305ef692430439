import { DirectionalLight, MathUtils, Vector3 } from 'three';
import type { Extent } from './extent.ts';
import { setShown, type LoadedModel } from './loaded-model.ts';

/** Each light lengthens every shader, and some scenes have hundreds. */
const MOST_LIGHTS = 16;
/** Of all the light that reaches the model, where 1 shows a surface in its own colour. */
const EXPOSURE = { least: 0.75, most: 2.5 };

/**
 * Switches on the lights of the visible nodes, or with none given switches all off. Files state
 * anything from a candle to the sun, so they are dimmed or raised together, as a camera would.
 */
export function switchLights(
  model: LoadedModel,
  { centre, radius }: Extent,
  visible: boolean[],
): void {
  for (const { light } of model.lights) setShown(light, false);
  const lit = model.lights
    .filter(({ node }) => visible[node])
    .map(({ light, intensity }) => {
      const distance = Math.max(
        light.getWorldPosition(new Vector3()).distanceTo(centre),
        radius / 2,
      );
      // three stops a light from growing any brighter within a tenth of a metre.
      const fading = light instanceof DirectionalLight ? 1 : Math.max(distance ** 2, 0.01);
      return { light, intensity, arriving: intensity / fading / Math.PI };
    })
    .sort((a, b) => b.arriving - a.arriving)
    .slice(0, MOST_LIGHTS);
  const total = lit.reduce((sum, { arriving }) => sum + arriving, 0);
  const gain = total > 0 ? MathUtils.clamp(total, EXPOSURE.least, EXPOSURE.most) / total : 1;
  for (const { light, intensity } of lit) {
    light.intensity = intensity * gain;
    setShown(light, true);
  }
}
