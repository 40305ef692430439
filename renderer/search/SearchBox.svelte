<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { tick } from 'svelte';
  import { answer } from '../../shared/answer.ts';
  import { api } from '../engine/api.ts';
  import { focusGrid, SEARCH_BOX_ID } from '../focus.ts';
  import Suggestions, { stepThrough } from '../parts/Suggestions.svelte';
  import { results } from '../state/results.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { complete, completionsOf, wordAt, type Completion } from './completions.ts';

  const id = $props.id();
  let input: HTMLInputElement;
  let offered = $state.raw<Completion[]>([]);
  /** None at first, so that Enter searches for what was typed. */
  let active = $state(-1);
  let isGoingToGrid = $state(false);
  let latest = 0;

  // A fast typist presses Enter before the answer has come, and with it the grid to go to.
  $effect(() => {
    if (!isGoingToGrid || results.isBehind) return;
    isGoingToGrid = false;
    const { assets, showsImages } = results;
    if (selection.current === undefined && assets.length > 0 && !showsImages)
      selection.choose(assets[0], assets);
    focusGrid();
  });

  async function offer(evenForNothing = false): Promise<void> {
    const { start, end } = wordAt(input.value, input.selectionStart ?? 0);
    if (start === end && !evenForNothing) return withdraw();
    const request = ++latest;
    active = -1;
    const found = await completionsOf(input.value.slice(start, end), (field, text) =>
      answer(api['field-values'].$get({ query: { field, text } })).catch(() => []),
    );
    if (request === latest) offered = found;
  }

  function withdraw(): void {
    latest++;
    offered = [];
    active = -1;
  }

  async function accept({ term }: Completion): Promise<void> {
    const { query, caret } = complete(input.value, input.selectionStart ?? 0, term);
    withdraw();
    results.query = query;
    await tick();
    input.setSelectionRange(caret, caret);
    await offer();
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key } = event;
    isGoingToGrid = false;
    if (event.isComposing) return;
    if (key === ' ' && event.ctrlKey) void offer(true);
    else if (offered[active] && key === 'Enter') void accept(offered[active]);
    else if (offered.length > 0 && key === 'Tab' && !event.shiftKey)
      void accept(offered[Math.max(active, 0)]);
    else if (offered.length > 0 && key === 'Escape') withdraw();
    else if (key === 'Enter' || (key === 'ArrowDown' && offered.length === 0)) {
      withdraw();
      isGoingToGrid = true;
    } else {
      if (['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key)) withdraw();
      active = stepThrough(event, active, offered.length);
      return;
    }
    event.preventDefault();
  }
</script>

<div class="box">
  <Search size={15} />
  <input
    bind:this={input}
    id={SEARCH_BOX_ID}
    class="field"
    type="search"
    aria-label="Search"
    aria-autocomplete="list"
    aria-controls={offered.length > 0 ? id : undefined}
    aria-activedescendant={offered[active] && `${id}-${active}`}
    placeholder="Search names, folders, tags and textures"
    title="Ctrl+Space lists the fields to search by"
    spellcheck="false"
    autocomplete="off"
    bind:value={results.query}
    oninput={() => offer()}
    onblur={withdraw}
    onpointerdown={withdraw}
    {onkeydown}
  />
  {#if offered.length > 0}
    <div class="menu">
      <Suggestions {id} label="Completions" items={offered} {active} onchoose={accept}>
        {#snippet row({ term, hint })}
          <span class="one-line">{term}</span><span class="count">{hint}</span>
        {/snippet}
      </Suggestions>
    </div>
  {/if}
</div>

<style>
  .box {
    position: relative;
    display: flex;
    flex: 1 1 180px;
    align-items: center;
    min-width: 0;
  }

  .box > :global(svg) {
    position: absolute;
    left: var(--space-2);
    color: var(--text-soft);
  }

  input {
    width: 100%;
    padding-left: 30px;
    text-overflow: ellipsis;
  }

  .menu {
    position: absolute;
    top: calc(100% + var(--space-1));
    display: flex;
    flex-direction: column;
    width: 340px;
    max-width: calc(100cqw - 32px);
    max-height: calc(100vh - 100px);
    padding: 0;
  }
</style>
