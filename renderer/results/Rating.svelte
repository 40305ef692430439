<script lang="ts">
  import Star from '@lucide/svelte/icons/star';
  import { counted } from '../../shared/wording.ts';

  const { rating }: { rating: number } = $props();
</script>

<span role="img" aria-label={counted(rating, 'star')}>
  {#each { length: rating }, star (star)}<Star size={10} fill="currentColor" />{/each}
</span>

<style>
  span {
    display: flex;
    gap: 1px;
    color: var(--star);
  }
</style>
