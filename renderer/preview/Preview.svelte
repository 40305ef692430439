<script lang="ts">
  import Grid3x3 from '@lucide/svelte/icons/grid-3x3';
  import Maximize2 from '@lucide/svelte/icons/maximize-2';
  import Minimize2 from '@lucide/svelte/icons/minimize-2';
  import Pyramid from '@lucide/svelte/icons/pyramid';
  import Scan from '@lucide/svelte/icons/scan';
  import { untrack } from 'svelte';
  import { toFailure } from '../../shared/problem.ts';
  import { api, bytesOf } from '../engine/api.ts';
  import { focusGrid } from '../focus.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { inspected } from '../state/inspected.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { LoadedModel } from './loaded-model.ts';
  import { Playback } from './playback.svelte.ts';
  import Still from './Still.svelte';
  import Timeline from './Timeline.svelte';
  import { Viewer, type ViewState } from './viewer.ts';

  /** A pointer that moves further than this was orbiting, not picking. */
  const CLICK_PIXELS = 4;

  const playback = new Playback();
  let viewer = $state.raw<Viewer>();
  let failure = $state<string>();
  let shownVersion = $state<string>();
  let wireframe = $state(false);
  let request = new AbortController();
  let pressedAt = { x: 0, y: 0 };

  const { asset } = $derived(inspected);
  const isReadable = $derived(
    Boolean(asset?.summary) && asset?.status !== 'offline' && !asset?.placeholder,
  );
  const isShown = $derived(isReadable && shownVersion === inspected.version);
  const view: ViewState = $derived({
    nodes: asset?.summary?.nodes ?? [],
    visible: inspected.visible,
    // An object that is shown alone needs no marking.
    chosen: inspected.node === inspected.isolated ? undefined : inspected.node,
    wireframe,
    floor: preferences.showsFloor,
    clip: playback.clip,
    seconds: playback.seconds,
  });

  function start(canvas: HTMLCanvasElement): () => void {
    try {
      viewer = new Viewer(canvas);
    } catch {
      failure = "This computer offers no WebGL, so the model can't be turned.";
    }
    return () => viewer?.dispose();
  }

  /** Animation is fetched only to be played: it can be many times the size of the model. */
  async function load(animation: boolean): Promise<void> {
    request.abort();
    const { signal } = (request = new AbortController());
    const target = {
      param: { id: String(asset?.id) },
      query: { animation: `${animation}` as const },
    };
    try {
      const glb = await bytesOf(api.assets[':id'].preview.$get(target, { init: { signal } }));
      const model = await LoadedModel.parse(glb);
      if (signal.aborted) return model.dispose();
      viewer?.show(model, view, animation);
      playback.clips = model.clips;
      shownVersion = inspected.version;
    } catch (error) {
      if (!signal.aborted) failure = toFailure(error).message;
    }
  }

  async function play(): Promise<void> {
    if (playback.clips.length === 0) await load(true);
    if (playback.clips.length > 0)
      Object.assign(playback, { isPlaying: true, clip: playback.clip ?? 0 });
  }

  function pick({ offsetX, offsetY, button }: PointerEvent): void {
    if (button !== 0 || Math.hypot(offsetX - pressedAt.x, offsetY - pressedAt.y) > CLICK_PIXELS)
      return;
    // Only these tabs show which object is chosen, and how to choose none.
    if (['scene', 'chunks'].includes(preferences.tab))
      inspected.node = viewer?.pick(offsetX, offsetY);
  }

  $effect(() => {
    if (!viewer) return;
    void inspected.version;
    const shouldLoad = isReadable;
    untrack(() => {
      request.abort();
      playback.reset();
      failure = shownVersion = undefined;
      viewer?.show(undefined, view);
      if (shouldLoad) void load(false);
    });
  });

  $effect(() => {
    if (isShown) viewer?.update(view);
  });

  $effect(() => {
    void inspected.isolated;
    untrack(() => viewer?.frame());
  });
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && (inspected.isEnlarged = false)} />

<section
  aria-label="Preview"
  aria-busy={isReadable && !isShown && !failure}
  class={{ isEnlarged: inspected.isEnlarged }}
>
  <!-- Tab gives it the arrow keys, to pan with. After a drag they go on browsing. -->
  <canvas
    tabindex="0"
    aria-label="3D view. Drag to orbit, scroll to zoom, and drag with the right button to pan."
    onpointerdown={({ offsetX, offsetY }) => (pressedAt = { x: offsetX, y: offsetY })}
    onpointerup={pick}
    onlostpointercapture={focusGrid}
    ondblclick={() => viewer?.frame()}
    {@attach start}
  ></canvas>
  {#if asset && !isShown}<Still {asset} {failure} />{/if}
  {#if inspected.isEnlarged}<p class="name one-line">{asset?.name}</p>{/if}
  <div class="tools">
    {#if isShown}
      <IconButton icon={Scan} label="Frame the model" onclick={() => viewer?.frame()} />
      <IconButton
        icon={Pyramid}
        label="Wireframe"
        pressed={wireframe}
        onclick={() => (wireframe = !wireframe)}
      />
      <IconButton
        icon={Grid3x3}
        label="Floor"
        pressed={preferences.showsFloor}
        onclick={() => (preferences.showsFloor = !preferences.showsFloor)}
      />
    {/if}
    <IconButton
      icon={inspected.isEnlarged ? Minimize2 : Maximize2}
      label={inspected.isEnlarged ? 'Shrink (Space)' : 'Enlarge (Space)'}
      onclick={() => (inspected.isEnlarged = !inspected.isEnlarged)}
    />
  </div>
  {#if isShown && asset?.animated}<Timeline {playback} onplay={play} />{/if}
</section>

<style>
  section {
    position: relative;
    height: 100%;
    overflow: hidden;
    background: radial-gradient(circle at 50% 40%, var(--stage-light), var(--stage) 80%);
  }

  .isEnlarged {
    position: absolute;
    z-index: 2;
    inset: 0;
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    cursor: grab;
  }

  .name {
    position: absolute;
    top: var(--space-3);
    left: var(--space-4);
    max-width: 60%;
    font-size: var(--text-large);
    font-weight: 600;
  }

  .tools {
    position: absolute;
    top: var(--space-2);
    right: var(--space-2);
    display: flex;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--panel);
  }
</style>
