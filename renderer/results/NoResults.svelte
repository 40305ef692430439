<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import FolderSearch from '@lucide/svelte/icons/folder-search';
  import Images from '@lucide/svelte/icons/images';
  import Library from '@lucide/svelte/icons/library';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { malformedTerms } from '../../shared/query.ts';
  import { listed } from '../../shared/wording.ts';
  import { chooseAndAddFolder } from '../folders/roots.ts';
  import Message from '../parts/Message.svelte';
  import { library } from '../state/library.svelte.ts';
  import { results } from '../state/results.svelte.ts';

  const query = $derived(results.query.trim());
  const advice = $derived.by(() => {
    const malformed = malformedTerms(query);
    if (malformed.length > 0) return `Not understood as a filter: ${listed(malformed)}.`;
    if (query.includes('*')) return 'A word matches any part of a name, so leave out the *.';
    return 'Try fewer words, or part of a name.';
  });
</script>

{#if query !== ''}
  <Message icon={SearchX} title="Nothing matches “{query}”">
    {#if results.place.kind === 'all'}
      <p>{advice}</p>
      <button class="button" onclick={() => (results.query = '')}>Clear the search</button>
    {:else}
      <button class="button" onclick={() => (results.place = { kind: 'all' })}>
        Search all models
      </button>
    {/if}
  </Message>
{:else if results.place.kind === 'collection'}
  <Message icon={Library} title="This collection is empty">
    <p>Drag models onto its name in the sidebar, or select them and press the + there.</p>
  </Message>
{:else if results.place.kind === 'search'}
  <Message icon={SearchX} title="Nothing matches “{results.place.query}”">
    <p>Models appear here as soon as they do.</p>
  </Message>
{:else if results.place.kind === 'tag'}
  <Message icon={SearchX} title="No model is tagged “{results.place.tag}” any more">
    <button class="button" onclick={() => results.showAll()}>Show all models</button>
  </Message>
{:else if library.isIndexing}
  <Message icon={FolderSearch} title="Looking for models…">
    <p>They appear here as they are found.</p>
  </Message>
{:else if results.place.kind === 'folder' && results.place.folder !== ''}
  <Message icon={FolderSearch} title="No models are left in “{results.place.folder}”">
    <p>The folder may have been moved or deleted.</p>
    <button class="button" onclick={() => results.showAll()}>Show all models</button>
  </Message>
{:else if results.place.kind === 'problems'}
  <Message icon={CircleCheck} title="No problems">
    <p>No file needs mending.</p>
  </Message>
{:else if results.place.kind === 'duplicates'}
  <Message icon={CircleCheck} title="No duplicates">
    <p>No two files have the same bytes or the same geometry.</p>
  </Message>
{:else if results.place.kind === 'images'}
  <Message icon={Images} title="No embedded images">
    <p>Pictures that are stored inside model files appear here.</p>
  </Message>
{:else}
  <Message icon={FolderSearch} title="No models here">
    <p>
      Vitrine looks for glTF, OBJ, FBX, STL, trueSpace and many other kinds of model. New ones
      appear by themselves.
    </p>
    <button class="button" onclick={chooseAndAddFolder}>Add another folder</button>
  </Message>
{/if}
