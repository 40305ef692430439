import { MathUtils, PerspectiveCamera, Spherical, Vector3, type Quaternion } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

const GLIDE_MS = 220;
const KEY_TURN = MathUtils.degToRad(10);
const KEY_PAN_PIXELS = 16;
const KEY_ZOOM = 0.85;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export interface Pose {
  target: Vector3;
  /** From the target to the camera. */
  offset: Vector3;
  fovDegrees: number;
  /** For a camera that is not level. */
  rotation?: Quaternion;
}

/** OrbitControls fires no `change` for a pan under 0.001, which in a close-up is many views wide. */
class FineControls extends OrbitControls {
  override update(seconds?: number | null): boolean {
    const before = this.target.clone();
    if (super.update(seconds)) return true;
    const hasPanned = before.distanceTo(this.target) > this.getDistance() * 1e-5;
    if (hasPanned) this.dispatchEvent({ type: 'change' });
    return hasPanned;
  }
}

/**
 * The camera that a person moves. In its space every model is at the origin with a radius of about
 * 1, so that it moves alike round a molecule and a city, and can serve two models at once.
 */
export class Rig {
  readonly camera = new PerspectiveCamera();
  private readonly controls: OrbitControls;
  private glide: { from: Pose; to: Pose; start: number } | undefined;

  constructor(host: HTMLElement, onmove: () => void) {
    this.camera.position.z = 1;
    this.controls = new FineControls(this.camera, host);
    this.controls.addEventListener('change', () => {
      this.glide = undefined;
      onmove();
    });
  }

  get pose(): Pose {
    const { camera, controls } = this;
    const target = controls.target.clone();
    return { target, offset: camera.position.clone().sub(target), fovDegrees: camera.fov };
  }

  /** Where it is, or will be once it has glided there. */
  get destination(): Pose {
    return this.glide?.to ?? this.pose;
  }

  moveTo(pose: Pose, mayGlide = false): void {
    const glides = mayGlide && !matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.glide = glides ? { from: this.pose, to: pose, start: performance.now() } : undefined;
    if (!glides) this.take(pose);
  }

  /** Goes on with a glide, and gives whether there is more of it. */
  advance(): boolean {
    if (!this.glide) return false;
    const { from, to, start } = this.glide;
    const share = MathUtils.smoothstep(performance.now() - start, 0, GLIDE_MS);
    this.take(between(from, to, share));
    if (share === 1) this.glide = undefined;
    return share < 1;
  }

  /** The arrows orbit, or with Shift pan, and plus and minus zoom. Gives whether it took the key. */
  press({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    const { controls } = this;
    if (ctrlKey || metaKey || altKey) return false;
    if (key in ARROWS) {
      const [left, up] = ARROWS[key];
      if (shiftKey) controls.pan(left * KEY_PAN_PIXELS, up * KEY_PAN_PIXELS);
      else if (left) controls.rotateLeft(left * KEY_TURN);
      else controls.rotateUp(up * KEY_TURN);
    } else if (key === '+' || key === '=') controls.dollyIn(KEY_ZOOM);
    else if (key === '-') controls.dollyOut(KEY_ZOOM);
    else return false;
    return true;
  }

  dispose(): void {
    this.controls.dispose();
  }

  private take({ target, offset, fovDegrees, rotation }: Pose): void {
    const { camera, controls } = this;
    // A part that is framed alone may be far smaller than the model, and a motion far larger.
    controls.minDistance = Math.min(1e-4, offset.length() / 1000);
    controls.maxDistance = Math.max(1000, offset.length() * 10);
    controls.target.copy(target);
    camera.position.addVectors(target, offset);
    camera.fov = fovDegrees;
    if (rotation) camera.quaternion.copy(rotation);
    else camera.lookAt(target);
  }
}

/** Round the model the shorter way, and not through it. */
function between(from: Pose, to: Pose, share: number): Pose {
  const [a, b] = [from, to].map(({ offset }) => new Spherical().setFromVector3(offset));
  const turn = MathUtils.euclideanModulo(b.theta - a.theta + Math.PI, 2 * Math.PI) - Math.PI;
  return {
    target: from.target.clone().lerp(to.target, share),
    offset: new Vector3().setFromSphericalCoords(
      MathUtils.lerp(a.radius, b.radius, share),
      MathUtils.lerp(a.phi, b.phi, share),
      a.theta + turn * share,
    ),
    fovDegrees: MathUtils.lerp(from.fovDegrees, to.fovDegrees, share),
  };
}
