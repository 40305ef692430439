<script lang="ts">
  import { COMMANDS } from '../commands/registry.ts';
  import type { MenuItem } from '../menus/menu.svelte.ts';
  import Grid from '../results/Grid.svelte';
  import { results } from '../state/results.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import ImageTile from './ImageTile.svelte';
  import { lightbox } from './lightbox.svelte.ts';

  let current = $state<number>();
  const asset = $derived(results.imageCards.get(current ?? -1)?.asset);

  // The inspector shows the model that holds the image.
  $effect(() => selection.clear(asset));

  function open(id: number): void {
    lightbox.image = results.imageCards.get(id);
  }

  function menu(id: number): MenuItem[] {
    current = id;
    return [
      { label: 'Look closely', shortcut: 'Space', run: () => open(id) },
      { ...COMMANDS.export, label: 'Save all…' },
    ];
  }
</script>

<Grid
  label="Embedded images"
  ids={results.images}
  {current}
  isSelected={(id) => id === current}
  onchoose={(id) => (current = id)}
  {menu}
  onopen={open}
>
  {#snippet tile(id)}<ImageTile {id} />{/snippet}
</Grid>
