import type { GLTF } from 'three/addons/loaders/GLTFLoader.js';
import type { Orientation, UpAxis, View } from '../../shared/orientation.ts';
import type { ModelSummary, NodeReport } from '../../shared/reports.ts';

/** What a stage needs to show a model, whether it is in the library or not. */
export interface StageModel extends Orientation {
  /** Tells one model from another. */
  id: string | number;
  /** When this changes the model is fetched again, and stays on the stage meanwhile. */
  version?: string;
  summary: ModelSummary;
  /** Gives the preview's GLB. */
  fetch(animation: boolean, signal: AbortSignal): Promise<ArrayBuffer>;
  /** The same without animation, and parsed, if that was begun beforehand. */
  takeExpected?(signal: AbortSignal): Promise<GLTF | undefined> | undefined;
}

/** Keeps how a person wants the model stood up and seen. Null is as the file has it. */
export interface OrientationKeeper extends Orientation {
  setUp(up: UpAxis | 'opposite' | null): void;
  setView(view: View | null): void;
}

/** For each node, whether the file shows it. */
export function storedVisibility(nodes: NodeReport[]): boolean[] {
  const visible: boolean[] = [];
  for (const { parent, hidden } of nodes)
    visible.push(!hidden && (parent === null || visible[parent]));
  return visible;
}

export function isSkeletal({ kind }: NodeReport): boolean {
  return kind === 'bone' || kind === 'joint';
}
