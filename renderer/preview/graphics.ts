import { WebGLRenderer, type Texture, type WebGLProgram } from 'three';

const NO_WEBGL =
  "This computer offers no WebGL, so the model can't be turned. A newer graphics driver may help.";
const RESTARTING = 'The graphics driver was reset. The 3D view will be back in a moment.';
const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 30_000;
const MOST_KEPT_SHADERS = 64;
const MOST_PRELOADED_PIXELS = 1024 ** 2;

/**
 * Keeps a working canvas in an element. A browser need not give a lost context back, so the canvas
 * is replaced: later each time, in case it is the model that brings the driver down.
 */
export class Graphics {
  renderer: WebGLRenderer | undefined;
  private readonly host: HTMLElement;
  /** Told why there is no renderer, or with no reason that there is a new one. */
  private readonly onchange: (failure?: string) => void;
  private readonly shaders = new Set<WebGLProgram>();
  private size = '';
  private wait = FIRST_WAIT_MS;
  private startedAt: number | undefined;
  private timer: number | undefined;

  constructor(host: HTMLElement, onchange: (failure?: string) => void) {
    this.host = host;
    this.onchange = onchange;
  }

  start(): void {
    try {
      this.renderer = new WebGLRenderer({ antialias: true, alpha: true });
    } catch {
      if (this.startedAt !== undefined) this.startLater();
      if (this.startedAt === undefined || this.wait === LONGEST_WAIT_MS) this.onchange(NO_WEBGL);
      return;
    }
    this.startedAt = performance.now();
    // Panes share one clearing. Until three has drawn something, it would clear to opaque black.
    this.renderer.autoClear = false;
    this.renderer.setClearAlpha(0);
    this.renderer.domElement.addEventListener('webglcontextlost', this.onlost);
    this.host.append(this.renderer.domElement);
    this.onchange();
  }

  /** Gives whether the host had another size, or was hidden, and so the canvas is to be drawn. */
  fitHost(): boolean {
    const { clientWidth: width, clientHeight: height } = this.host;
    const size = [width, height, devicePixelRatio].join();
    if (!this.renderer || size === this.size) return false;
    this.size = size;
    if (width === 0 || height === 0) return false;
    this.renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    return true;
  }

  /** three frees a shader with its last material, and making it again takes longer than a load. */
  keepShaders(): void {
    for (const shader of this.renderer?.info.programs ?? []) {
      if (this.shaders.has(shader) || this.shaders.size >= MOST_KEPT_SHADERS) continue;
      this.shaders.add(shader);
      shader.usedTimes++;
    }
  }

  /** Leaves large ones until they are drawn, since sending them holds the page. */
  preload(textures: Texture<ImageBitmap>[]): void {
    const pixels = textures.reduce((sum, { image }) => sum + image.width * image.height, 0);
    if (pixels > MOST_PRELOADED_PIXELS) return;
    for (const texture of textures) this.renderer?.initTexture(texture);
    this.flush();
  }

  /** Has the driver begin all that was asked of it. Without a fence, ANGLE would put drawing off. */
  flush(): void {
    const gl = this.renderer?.getContext() as WebGL2RenderingContext | undefined;
    const fence = gl?.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) ?? null;
    gl?.flush();
    gl?.deleteSync(fence);
  }

  stop(): void {
    const { renderer } = this;
    clearTimeout(this.timer);
    this.renderer = undefined;
    this.size = '';
    this.shaders.clear();
    renderer?.domElement.removeEventListener('webglcontextlost', this.onlost);
    renderer?.domElement.remove();
    renderer?.dispose();
    // A page may have only so many contexts, and loses its oldest to a new one.
    if (!renderer?.getContext().isContextLost()) renderer?.forceContextLoss();
  }

  private readonly onlost = (): void => {
    this.stop();
    if (performance.now() - (this.startedAt ?? 0) > LONGEST_WAIT_MS) this.wait = FIRST_WAIT_MS;
    this.startLater();
    this.onchange(RESTARTING);
  };

  private startLater(): void {
    this.timer = window.setTimeout(() => this.start(), this.wait);
    this.wait = Math.min(this.wait * 2, LONGEST_WAIT_MS);
  }
}
