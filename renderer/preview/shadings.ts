import {
  CanvasTexture,
  DoubleSide,
  MeshBasicMaterial,
  MeshNormalMaterial,
  MeshStandardMaterial,
  RepeatWrapping,
  SRGBColorSpace,
  type Material,
  type Mesh,
} from 'three';
import type { Shading } from './choices.ts';

const CHECKS = 8;
const CHECK_PIXELS = 96;
/** Stands out from the stage in either theme. */
const WIRE = 0x7d8aa3;

/** The materials that stand in for a model's own. */
export class Shadings {
  private readonly shaded = new MeshStandardMaterial({
    color: 0xcfcbc4,
    roughness: 0.55,
    side: DoubleSide,
  });
  private readonly wireframe = new MeshBasicMaterial({ color: WIRE, wireframe: true });
  private readonly normals = normalsMaterial();
  private readonly checker = new MeshStandardMaterial({ side: DoubleSide });

  materialFor(shading: Shading, { geometry }: Mesh): Material | undefined {
    if (shading === 'textured') return undefined;
    if (shading !== 'checker') return this[shading];
    this.checker.map ??= checkerTexture();
    return geometry.hasAttribute('uv') ? this.checker : this.shaded;
  }

  dispose(): void {
    this.checker.map?.dispose();
    for (const it of [this.shaded, this.wireframe, this.normals, this.checker]) it.dispose();
  }
}

/** No normal that faces the eye has so little blue, so a flipped face can't be taken for one. */
function normalsMaterial(): MeshNormalMaterial {
  const material = new MeshNormalMaterial({ side: DoubleSide });
  material.onBeforeCompile = (shader) => {
    const back = 'if (!gl_FrontFacing) gl_FragColor.rgb = vec3(0.5 + 0.4 * normal.z, 0.1, 0.1);';
    shader.fragmentShader = shader.fragmentShader.replace(/}\s*$/, `${back}\n}`);
  };
  return material;
}

/** Its squares are named as on a chessboard, so that a mirrored or turned mapping shows. */
function checkerTexture(): CanvasTexture<OffscreenCanvas> {
  const canvas = new OffscreenCanvas(CHECKS * CHECK_PIXELS, CHECKS * CHECK_PIXELS);
  const pen = canvas.getContext('2d');
  for (let square = 0; pen && square < CHECKS * CHECKS; square++) {
    const [column, row] = [square % CHECKS, Math.floor(square / CHECKS)];
    const [x, y] = [column * CHECK_PIXELS, row * CHECK_PIXELS];
    const isDark = (column + row) % 2 === 1;
    pen.fillStyle = `hsl(${(column * 360) / CHECKS} 55% ${isDark ? 42 : 88}%)`;
    pen.fillRect(x, y, CHECK_PIXELS, CHECK_PIXELS);
    pen.fillStyle = isDark ? 'white' : 'black';
    pen.font = `600 ${CHECK_PIXELS * 0.4}px sans-serif`;
    pen.textAlign = 'center';
    pen.fillText(
      `${'ABCDEFGH'[column]}${CHECKS - row}`,
      x + CHECK_PIXELS / 2,
      y + CHECK_PIXELS * 0.64,
    );
  }
  return Object.assign(new CanvasTexture(canvas), {
    flipY: false,
    colorSpace: SRGBColorSpace,
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
    anisotropy: 4,
  });
}
