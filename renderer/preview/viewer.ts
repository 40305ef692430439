import {
  MathUtils,
  PerspectiveCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { NodeReport } from '../../shared/reports.ts';
import { STUDIO } from '../../shared/studio.ts';
import type { LoadedModel } from './loaded-model.ts';
import { Overlays } from './overlays.ts';
import { studioLights } from './studio-lights.ts';

/** How much of the view a framed model fills. */
const FILL = 0.82;

export interface ViewState {
  nodes: NodeReport[];
  visible: boolean[];
  chosen: number | undefined;
  wireframe: boolean;
  floor: boolean;
  /** With no clip, the rest pose. */
  clip: number | undefined;
  seconds: number;
}

/** Draws one model at a time on a canvas, and only when something has changed. */
export class Viewer {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new PerspectiveCamera(STUDIO.verticalFovDegrees);
  private readonly lights = studioLights();
  private readonly overlays = new Overlays();
  private readonly controls: OrbitControls;
  private readonly resizes: ResizeObserver;
  private model: LoadedModel | undefined;
  private radius = 1;
  /** Until the person moves the camera, the model is kept framed. */
  private isFramed = true;
  private frameRequest: number | undefined;

  /** Throws where there is no WebGL. */
  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.scene.add(this.lights, this.overlays.root);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.listenToKeyEvents(canvas);
    this.controls.addEventListener('change', () => {
      this.isFramed = false;
      this.drawSoon();
    });
    this.resizes = new ResizeObserver(() => this.resize(canvas));
    this.resizes.observe(canvas);
    canvas.addEventListener('webglcontextrestored', () => this.drawSoon());
  }

  /** Takes the model over, and frees the one before. */
  show(model: LoadedModel | undefined, state: ViewState, keepsView = false): void {
    this.model?.root.removeFromParent();
    this.model?.dispose();
    this.model = model;
    this.overlays.root.visible = model !== undefined;
    if (model) this.scene.add(model.root);
    this.update(state);
    if (!keepsView) this.frame();
    this.draw();
  }

  update({ nodes, visible, chosen, wireframe, floor, clip, seconds }: ViewState): void {
    const { model, overlays } = this;
    if (!model) return;
    model.setVisible(visible);
    model.setWireframe(wireframe);
    model.pose(clip === undefined ? undefined : model.clips[clip], seconds);
    overlays.floor.visible = floor;
    overlays.update(model, nodes, visible, chosen);
    this.drawSoon();
  }

  /** Goes back to the first viewpoint, as near as shows all that is visible. */
  frame(): void {
    const { model, camera, controls } = this;
    if (!model) return;
    const bounds = model.bounds();
    const centre = bounds.getCenter(controls.target);
    this.radius = bounds.getSize(new Vector3()).length() / 2 || 1;
    this.overlays.placeFloor(bounds);

    camera.position.copy(centre).add(model.viewpoint);
    camera.lookAt(centre);
    const toCamera = camera.quaternion.clone().invert();
    const slope = Math.tan(MathUtils.degToRad(camera.fov / 2)) * FILL;
    let distance = 0;
    model.forEachPoint((point) => {
      const { x, y, z } = point.sub(centre).applyQuaternion(toCamera);
      distance = Math.max(distance, z + Math.max(Math.abs(x) / camera.aspect, Math.abs(y)) / slope);
    });
    camera.position
      .copy(model.viewpoint)
      .setLength(distance || this.radius / slope)
      .add(centre);
    controls.minDistance = this.radius / 100;
    controls.maxDistance = this.radius * 100;
    controls.update();
    this.isFramed = true;
    this.drawSoon();
  }

  /** The node under a point of the canvas. */
  pick(x: number, y: number): number | undefined {
    const { clientWidth, clientHeight } = this.renderer.domElement;
    const ray = new Raycaster();
    ray.setFromCamera(
      new Vector2((x / clientWidth) * 2 - 1, 1 - (y / clientHeight) * 2),
      this.camera,
    );
    return this.model?.nodeAt(ray);
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest ?? 0);
    this.resizes.disconnect();
    this.controls.dispose();
    this.model?.dispose();
    this.renderer.dispose();
  }

  private resize({ clientWidth, clientHeight }: HTMLCanvasElement): void {
    if (clientWidth === 0 || clientHeight === 0) return;
    this.renderer.setDrawingBufferSize(clientWidth, clientHeight, devicePixelRatio);
    this.camera.aspect = clientWidth / clientHeight;
    if (this.isFramed) this.frame();
    this.draw();
  }

  private drawSoon(): void {
    this.frameRequest ??= requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    const { camera, controls } = this;
    cancelAnimationFrame(this.frameRequest ?? 0);
    this.frameRequest = undefined;
    const distance = camera.position.distanceTo(controls.target);
    camera.near = distance / 50;
    camera.far = distance + this.radius * 50;
    camera.updateProjectionMatrix();
    this.lights.quaternion.copy(camera.quaternion);
    this.renderer.render(this.scene, camera);
  }
}
