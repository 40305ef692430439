<script lang="ts">
  import { answer } from '../../shared/answer.ts';
  import { toFailure } from '../../shared/problem.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { api } from '../engine/api.ts';
  import { pickFolder } from '../folders/folders.svelte.ts';
  import Callout from '../parts/Callout.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import Loaded from '../parts/Loaded.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import { exporting, exportOptions, type Batch } from './exporting.svelte.ts';

  const NAMES_SHOWN = 6;

  const { batch, onclose }: { batch: Batch; onclose: () => void } = $props();
  const models = $derived(counted(batch.ids.length, 'model'));
  const isModels = $derived(batch.what === 'models');
  let failure = $state<string>();
  let isStarting = $state(false);

  function loadNames(signal: AbortSignal): Promise<string[]> {
    const options = exportOptions();
    const json = {
      ...options,
      destination: options.destination || '~',
      ids: batch.ids.slice(0, NAMES_SHOWN),
    };
    return answer(api.exports.names.$post({ json }, { init: { signal } }));
  }

  async function chooseFolder(): Promise<void> {
    preferences.exportFolder = (await pickFolder('Export into')) ?? preferences.exportFolder;
  }

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    isStarting = true;
    await exporting.start(batch).catch((error) => (failure = toFailure(error).message));
    isStarting = false;
  }
</script>

<Dialog title={isModels ? `Export ${models}` : `Save the images of ${models}`} {onclose}>
  <form id="export-form" {onsubmit}>
    <label for="export-folder">Destination</label>
    <div class="folder">
      <input
        id="export-folder"
        class="field"
        placeholder="A folder, such as ~/Exports"
        spellcheck="false"
        data-first
        bind:value={preferences.exportFolder}
      />
      <button type="button" class="button" onclick={chooseFolder}>Choose…</button>
    </div>
    <span>Format</span>
    <p>{isModels ? 'GLB, with its textures inside' : 'PNG'}</p>
    {#if isModels}
      <label for="export-existing">If a file exists</label>
      <select id="export-existing" class="field" bind:value={preferences.existing}>
        <option value="skip">Leave it, and skip the model</option>
        <option value="keep-both">Keep both</option>
        <option value="replace">Replace it</option>
      </select>
      <span>Options</span>
      <label class="option">
        <input type="checkbox" bind:checked={preferences.exportsAnimation} /> Include animation
      </label>
      <span>Names</span>
      <Loaded load={loadNames}>
        {#snippet children(names)}
          {const others = $derived(batch.ids.length - names.length)}
          <p class="soft verbatim">
            {names.join(', ')}{others > 0 ? ` and ${formatCount(others)} more` : ''}
          </p>
        {/snippet}
      </Loaded>
    {/if}
  </form>
  {#if failure}<Callout tone="danger" text={failure} />{/if}
  {#snippet actions()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button
      class="button primary"
      form="export-form"
      disabled={isStarting || preferences.exportFolder === ''}
    >
      {isModels ? 'Export' : 'Save'}
    </button>
  {/snippet}
</Dialog>

<style>
  form > span,
  label[for] {
    color: var(--text-soft);
  }

  .folder {
    display: flex;
    gap: var(--space-2);
  }

  .folder input {
    flex: 1;
  }

  .option input {
    margin: 0 var(--space-1) 0 0;
    vertical-align: -2px;
  }
</style>
