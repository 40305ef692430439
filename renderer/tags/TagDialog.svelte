<!-- Renames a tag on every model, merges it into another, or deletes it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { keyOf } from '../../shared/name-key.ts';
  import type { TagChange } from '../../shared/requests.ts';
  import { counted } from '../../shared/wording.ts';
  import Callout from '../parts/Callout.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import NameField from '../parts/NameField.svelte';
  import { Attempt } from '../state/attempt.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { changeTag } from './tags.svelte.ts';

  const props: { tag: string; onclose: () => void } = $props();
  const { tag, onclose } = untrack(() => ({ ...props }));
  const others = untrack(() => library.overview?.tags.filter(({ name }) => name !== tag) ?? []);
  const attempt = new Attempt();
  let typed = $state(tag);

  const namesake = $derived(others.find(({ name }) => keyOf(name) === keyOf(typed.trim())));
  const newName = $derived(namesake?.name ?? typed.trim().normalize('NFC'));

  async function finish(change: TagChange): Promise<void> {
    if (await attempt.run(() => changeTag(change))) onclose();
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (newName === tag) onclose();
    else void finish({ action: 'rename', name: tag, newName });
  }
</script>

<Dialog title="Edit the tag" failure={attempt.failure} {onclose}>
  <form id="tag-form" {onsubmit}>
    <NameField bind:value={typed} />
  </form>
  {#if namesake}
    <Callout
      tone="caution"
      isNews
      text="“{namesake.name}” is on {counted(
        namesake.assets,
        'model',
      )} already. The two tags will become one."
    />
  {/if}
  {#snippet actions()}
    <button
      class="button apart"
      title="Its models stay in the library"
      onclick={() => finish({ action: 'delete', name: tag })}
    >
      Delete the tag
    </button>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="tag-form" disabled={attempt.isBusy || newName === ''}>
      {namesake ? 'Merge' : 'Save'}
    </button>
  {/snippet}
</Dialog>

<style>
  form {
    display: grid;
    grid-template-columns: max-content 1fr;
    align-items: baseline;
    gap: var(--space-4);
  }
</style>
