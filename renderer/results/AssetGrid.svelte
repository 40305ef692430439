<script lang="ts">
  import { edits } from '../labels/edits.svelte.ts';
  import { inspected } from '../state/inspected.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import AssetTile from './AssetTile.svelte';
  import Grid from './Grid.svelte';

  function isRating({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    return /^[0-5]$/.test(key) && !ctrlKey && !metaKey && !altKey;
  }

  function onkey(event: KeyboardEvent): void {
    if (event.key === 'a' && (event.ctrlKey || event.metaKey)) selection.chooseAll(results.assets);
    else if (event.key === 'Escape' && !inspected.isEnlarged) selection.clear();
    else if (isRating(event))
      edits.label({ action: 'set', rating: Number(event.key) }, [...selection.ids]);
    else return;
    event.preventDefault();
  }
</script>

<Grid
  label="Models"
  ids={results.assets}
  current={selection.current}
  isSelected={(id) => selection.ids.has(id)}
  onchoose={(id, modifiers) => selection.choose(id, results.assets, modifiers)}
  onopen={() => (inspected.isEnlarged = !inspected.isEnlarged)}
  {onkey}
>
  {#snippet tile(id)}<AssetTile {id} />{/snippet}
</Grid>
