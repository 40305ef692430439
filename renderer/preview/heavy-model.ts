import { lazily } from '../../shared/once.ts';

/** Without a GPU, each frame holds the whole page up for about a second for each million. */
const MOST_SOFTWARE_TRIANGLES = 250_000;

/** Such a model is drawn only when a person asks for it, and not whenever it is selected. */
export function isTooHeavy({ triangles }: { triangles: number }): boolean {
  return triangles > MOST_SOFTWARE_TRIANGLES && drawsInSoftware();
}

const drawsInSoftware = lazily((): boolean => {
  const gl = document.createElement('canvas').getContext('webgl2');
  const details = gl?.getExtension('WEBGL_debug_renderer_info');
  const driver = String(details && gl?.getParameter(details.UNMASKED_RENDERER_WEBGL));
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return /SwiftShader|llvmpipe|Basic Render/i.test(driver);
});
