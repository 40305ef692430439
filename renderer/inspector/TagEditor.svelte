<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { answer } from '../../shared/answer.ts';
  import type { AssetCard, TagChange } from '../../shared/api.ts';
  import { counted } from '../../shared/wording.ts';
  import { api } from '../engine/api.ts';
  import { showFailure } from '../state/notices.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';

  const { asset }: { asset: AssetCard } = $props();
  const isForSeveral = $derived(selection.ids.size > 1 && selection.ids.has(asset.id));
  let text = $state('');

  function change(action: TagChange['action'], tag: string, ids: number[]): void {
    answer(api.tags.$post({ json: { action, tag, ids } })).catch(showFailure);
  }

  function onkeydown({ key, isComposing }: KeyboardEvent): void {
    if (key !== 'Enter' || isComposing || text.trim() === '') return;
    change('add', text, isForSeveral ? [...selection.ids] : [asset.id]);
    text = '';
  }
</script>

<div>
  {#each asset.tags as tag (tag)}
    <span class="tag small">
      <span class="one-line">{tag}</span>
      <button aria-label="Remove the tag {tag}" onclick={() => change('remove', tag, [asset.id])}>
        <X size={12} />
      </button>
    </span>
  {/each}
  <input
    aria-label="Add a tag"
    placeholder={isForSeveral
      ? `Add a tag to ${counted(selection.ids.size, 'model')}`
      : 'Add a tag'}
    spellcheck="false"
    bind:value={text}
    {onkeydown}
  />
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
    min-width: 0;
  }

  .tag {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    max-width: 100%;
    height: 22px;
    padding: 0 6px 0 var(--space-2);
    border-radius: 11px;
    background: var(--accent-wash);
  }

  button {
    display: flex;
    color: var(--text-soft);
  }

  input {
    flex: 1;
    min-width: 100px;
    height: 22px;
    margin-left: -2px;
    padding: 0 2px;
    border: 0;
    border-radius: var(--radius);
    background: none;
  }

  .tag + input {
    margin-left: 2px;
  }
</style>
