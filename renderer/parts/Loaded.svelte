<!-- Shows what a request gives, or why it failed. The last answer stays until the next is there. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import { toFailure } from '../../shared/problem.ts';
  import Message from './Message.svelte';

  const { load, children }: { load: (signal: AbortSignal) => Promise<T>; children: Snippet<[T]> } =
    $props();
  let outcome = $state.raw<{ value: T } | { failure: string }>();
  let attempts = $state(0);

  $effect(() => {
    void attempts;
    const request = new AbortController();
    const settle = (result: typeof outcome): void => {
      if (!request.signal.aborted) outcome = result;
    };
    load(request.signal).then(
      (value) => settle({ value }),
      (error) => settle({ failure: toFailure(error).message }),
    );
    return () => request.abort();
  });

  function retry(): void {
    outcome = undefined;
    attempts++;
  }
</script>

{#if outcome && 'value' in outcome}
  {@render children(outcome.value)}
{:else if outcome}
  <Message title={outcome.failure}>
    <button class="button" onclick={retry}>Try again</button>
  </Message>
{:else}
  <Message title="Loading…" isWaiting />
{/if}
