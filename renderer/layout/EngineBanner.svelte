<!-- Says that the engine has stopped, and then that it is back. -->
<script lang="ts">
  import { desktop } from '../engine/desktop.ts';
  import Callout from '../parts/Callout.svelte';
  import { copyDiagnostics } from '../settings/diagnostics.ts';
  import { library } from '../state/library.svelte.ts';
  import { showFailure } from '../state/notices.svelte.ts';

  const ADVICE = desktop
    ? 'Vitrine keeps trying. If this stays, quit and start it again.'
    : 'If `vitrine serve` has ended, start it again and open the address that it prints.';

  const text = $derived.by(() => {
    if (library.failure) return `${library.failure} ${ADVICE}`;
    if (library.engine === 'stopped') return 'The engine has stopped. Starting it again…';
    if (library.engine === 'restarted')
      return 'The engine stopped, and is running again. Nothing that was saved is lost.';
    return undefined;
  });
</script>

<div aria-live="polite">
  {#if text}
    <Callout tone={library.failure ? 'danger' : 'caution'} {text}>
      {#if desktop}
        <button class="link" onclick={() => copyDiagnostics().catch(showFailure)}>
          Copy diagnostics
        </button>
      {/if}
      {#if !library.failure && library.engine === 'restarted'}
        <button class="link" onclick={() => (library.engine = 'running')}>Dismiss</button>
      {/if}
    </Callout>
  {/if}
</div>

<style>
  div {
    --radius: 0;
  }

  button {
    margin-left: var(--space-2);
  }
</style>
