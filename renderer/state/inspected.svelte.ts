import type { AssetDetails } from '../../shared/api.ts';
import { fetchDetails } from '../engine/assets.ts';
import { coalesce } from './coalesce.ts';
import { selection } from './selection.svelte.ts';

/** The asset in the inspector, and what the preview and the tabs share about it. */
class Inspected {
  asset = $state.raw<AssetDetails>();
  /** Changes with the asset, and when its file is read again, but not with its tags. */
  readonly version = $derived(this.asset && `${this.asset.id}.${this.asset.revision}`);
  /** The asset whose details are on their way, if it is not this one. */
  coming = $state<number>();
  /** The asset that the pointer has moved to, which may be chosen next. */
  pointedAt = $state<number>();
  node = $state<number>();
  /** For each node, whether it is switched off. */
  hidden = $state.raw<boolean[]>([]);
  isolated = $state<number>();
  isEnlarged = $state(false);
  /** The tag field takes the focus as soon as it is there for the current asset. */
  wantsTag = $state(false);

  readonly reload = coalesce(async () => {
    const id = selection.current;
    if (id !== this.asset?.id) this.coming = id;
    const asset = id === undefined ? undefined : await fetchDetails(id).catch(() => undefined);
    // Someone is typing beside a model whose file is gone, perhaps only to be saved again.
    if (!asset && selection.isHeld && id === this.asset?.id) return;
    const [earlier, version] = [this.asset, this.version];
    this.asset = asset;
    this.coming = undefined;
    if (!asset) this.wantsTag = false;
    if (this.version === version || haveSameObjects(earlier, asset)) return;
    this.node = this.isolated = undefined;
    this.hidden = asset?.summary?.nodes.map(({ hidden }) => hidden) ?? [];
    if (!asset) this.isEnlarged = false;
  });

  /** Hiding is inherited. An isolated node is shown, with what is below it, and nothing else. */
  readonly visible = $derived.by(() => {
    const visible: boolean[] = [];
    this.asset?.summary?.nodes.forEach(({ parent }, index) => {
      const isReached = parent === null ? this.isolated === undefined : visible[parent];
      visible.push(index === this.isolated || (isReached && !this.hidden[index]));
    });
    return visible;
  });

  setHidden(node: number, isHidden: boolean): void {
    this.hidden = this.hidden.with(node, isHidden);
    if (isHidden && node === this.isolated) this.isolated = undefined;
  }

  refresh(changed: number[] | 'all'): void {
    if (changed === 'all' || changed.includes(selection.current ?? -1)) this.reload();
  }
}

/** Whether it is one asset with the same nodes, so that what was hidden or chosen still applies. */
function haveSameObjects(a: AssetDetails | undefined, b: AssetDetails | undefined): boolean {
  const outlineOf = ({ summary }: AssetDetails): string =>
    JSON.stringify(summary?.nodes.map(({ name, parent, hidden }) => [name, parent, hidden]));
  return a !== undefined && a.id === b?.id && outlineOf(a) === outlineOf(b);
}

export const inspected = new Inspected();
