<!-- Something that happened to the library, such as a repair. -->
<script lang="ts">
  import { answer } from '../../shared/answer.ts';
  import { api } from '../engine/api.ts';
  import Callout from '../parts/Callout.svelte';
  import { library } from '../state/library.svelte.ts';
  import { showFailure } from '../state/notices.svelte.ts';

  function dismiss(): void {
    answer(api.notice.$delete()).then(library.refresh, showFailure);
  }
</script>

{#if library.overview?.notice}
  <div role="alert">
    <Callout tone="caution" text={library.overview.notice}>
      <button class="button" onclick={dismiss}>Dismiss</button>
    </Callout>
  </div>
{/if}

<style>
  div {
    --control: 24px;
    padding: 2px var(--space-1);
    border-bottom: 1px solid var(--line);
    background: var(--caution-wash);
  }

  button {
    margin: -3px -8px -3px var(--space-2);
  }
</style>
