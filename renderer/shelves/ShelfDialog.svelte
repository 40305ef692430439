<!-- Makes a collection or a saved search, or changes or deletes one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { answer } from '../../shared/answer.ts';
  import { keyOf } from '../../shared/name-key.ts';
  import { malformedTerms } from '../../shared/query.ts';
  import { counted, listed } from '../../shared/wording.ts';
  import { api } from '../engine/api.ts';
  import { edits } from '../labels/edits.svelte.ts';
  import Callout from '../parts/Callout.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import NameField from '../parts/NameField.svelte';
  import { Attempt } from '../state/attempt.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { isSamePlace, type Shelf } from '../state/place.ts';
  import { results } from '../state/results.svelte.ts';
  import { selection } from '../state/selection.svelte.ts';
  import { changeShelf } from './shelves.ts';

  /** A shelf without a name is a new one. */
  const props: { shelf: Shelf; onclose: () => void } = $props();
  const { shelf, onclose } = untrack(() => ({ ...props }));
  const { kind } = shelf;
  const isNew = shelf.name === '';
  const noun = kind === 'search' ? 'saved search' : 'collection';
  const attempt = new Attempt();
  let typedName = $state(shelf.name);
  let query = $state(shelf.kind === 'search' ? shelf.query : '');
  let takesSelection = $state(true);

  const name = $derived(typedName.trim().normalize('NFC'));
  const others = $derived(library.overview?.[kind === 'search' ? 'searches' : 'collections'] ?? []);
  const isTaken = $derived(
    !attempt.isBusy &&
      others.some((it) => it.name !== shelf.name && keyOf(it.name) === keyOf(name)),
  );
  const malformed = $derived(malformedTerms(query));
  const offersSelection = $derived(isNew && kind === 'collection' && selection.ids.size > 0);

  async function create(): Promise<unknown> {
    if (!offersSelection || !takesSelection)
      return changeShelf({ action: 'save', kind, name, query });
    const json = {
      change: { action: 'add', kind: 'collection', name } as const,
      ids: [...selection.ids],
    };
    return edits.inTurn(() => answer(api.labels.$post({ json })));
  }

  async function update(): Promise<void> {
    const wasShown = isSamePlace(shelf, results.place);
    // A query that was left alone may have followed a folder meanwhile.
    const typed = shelf.kind === 'search' && query !== shelf.query ? query : undefined;
    if (name !== shelf.name)
      await changeShelf({ action: 'rename', kind, name: shelf.name, newName: name, query: typed });
    else if (typed !== undefined) await changeShelf({ action: 'save', kind, name, query });
    if (wasShown) results.follow(kind === 'search' ? { kind, name, query } : { kind, name });
  }

  async function finish(work: () => Promise<unknown>): Promise<void> {
    if (await attempt.run(work)) onclose();
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void finish(isNew ? create : update);
  }
</script>

<Dialog title="{isNew ? 'New' : 'Edit the'} {noun}" failure={attempt.failure} {onclose}>
  <form id="shelf-form" {onsubmit}>
    <NameField bind:value={typedName} />
    {#if kind === 'search'}
      <label class="soft" for="shelf-query">Query</label>
      <input
        id="shelf-query"
        class="field"
        placeholder="Such as: tag:hero rating:>=4"
        spellcheck="false"
        autocomplete="off"
        bind:value={query}
      />
    {:else if offersSelection}
      <label class="option">
        <input type="checkbox" bind:checked={takesSelection} />
        Add the {counted(selection.ids.size, 'selected model')}
      </label>
    {/if}
  </form>
  {#if isTaken}<Callout tone="caution" isNews text="There is a {noun} of that name already." />{/if}
  {#if malformed.length > 0}
    <Callout
      tone="caution"
      text="Not understood as a filter, and so searched for as text: {listed(malformed)}."
    />
  {/if}
  {#snippet actions()}
    {#if !isNew}
      <button
        class="button apart"
        title="Its models stay in the library"
        onclick={() => finish(() => changeShelf({ action: 'delete', kind, name: shelf.name }))}
      >
        Delete the {noun}
      </button>
    {/if}
    <button class="button" onclick={onclose}>Cancel</button>
    <button
      class="button primary"
      form="shelf-form"
      disabled={attempt.isBusy || isTaken || name === '' || (kind === 'search' && !query.trim())}
    >
      {isNew && kind === 'collection' ? 'Create' : 'Save'}
    </button>
  {/snippet}
</Dialog>

<style>
  form {
    display: grid;
    grid-template-columns: max-content 1fr;
    align-items: baseline;
    gap: var(--space-3) var(--space-4);
  }

  .option {
    display: flex;
    grid-column: 2;
    align-items: center;
    gap: var(--space-2);
  }

  .option input {
    margin: 0;
  }
</style>
