<script lang="ts">
  import { answer } from '../../shared/answer.ts';
  import { EXPORT_FORMATS } from '../../shared/choices.ts';
  import { withOwnOptions, type ExportSettings } from '../../shared/export-settings.ts';
  import { counted } from '../../shared/wording.ts';
  import { api } from '../engine/api.ts';
  import { pickFolder } from '../folders/pick-folder.svelte.ts';
  import Callout from '../parts/Callout.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import { Attempt } from '../state/attempt.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import ConversionFields from './ConversionFields.svelte';
  import { exporting, type Batch } from './exporting.svelte.ts';
  import { FORMAT_NAMES } from './names.ts';
  import PlannedNames from './PlannedNames.svelte';
  import PresetField from './PresetField.svelte';
  import SelectField from './SelectField.svelte';
  import { standing } from './standing.svelte.ts';

  const POLICIES: [ExportSettings['existing'], string][] = [
    ['skip', 'Leave it, and skip the model'],
    ['keep-both', 'Keep both'],
    ['replace', 'Replace it'],
    ['update', 'Redo only what has changed'],
  ];

  const { batch, onclose }: { batch: Batch; onclose: () => void } = $props();
  const models = $derived(counted(batch.ids.length, 'model'));
  const isModels = $derived(batch.what === 'models');
  const canStand = $derived(
    isModels && batch.folder?.isWhole && preferences.exportSettings.format !== 'zip',
  );
  const attempt = new Attempt();
  let wantsStanding = $state(false);
  const isStanding = $derived(!!canStand && wantsStanding);
  let replaced = $state.raw<ExportSettings>();

  async function chooseFolder(): Promise<void> {
    preferences.exportFolder = (await pickFolder('Export into')) ?? preferences.exportFolder;
  }

  async function addStanding(folder: string): Promise<void> {
    const json = {
      folder,
      destination: preferences.exportFolder,
      settings: withOwnOptions(preferences.exportSettings),
    };
    await answer(api['standing-exports'].$post({ json }));
    onclose();
    standing.isShown = true;
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void attempt.run(() =>
      isStanding && batch.folder ? addStanding(batch.folder.path) : exporting.start(batch),
    );
  }
</script>

<Dialog
  title={isModels ? `Export ${models}` : `Save the images of ${models}`}
  wide={isModels}
  failure={attempt.failure}
  {onclose}
>
  <div class="scroller">
    <form id="export-form" {onsubmit}>
      <label class="soft" for="export-folder">Destination</label>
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
      {#if isModels}
        <SelectField
          label="Format"
          choices={EXPORT_FORMATS.map((format) => [format, FORMAT_NAMES[format]])}
          bind:value={preferences.exportSettings.format}
        />
        <PresetField {attempt} />
        <ConversionFields />
        <hr />
        <label class="soft" for="export-name">Name</label>
        <input
          id="export-name"
          class="field"
          title={'Any text with {name}, {ext} and {folder}'}
          spellcheck="false"
          bind:value={preferences.exportSettings.name}
        />
        <SelectField
          label="Folders"
          choices={[
            ['flat', 'Put all in one'],
            ['tree', 'Keep the folder tree'],
          ]}
          bind:value={preferences.exportSettings.layout}
        />
        {#if isStanding}
          <SelectField label="If a file exists" choices={POLICIES} value="update" disabled />
        {:else}
          <SelectField
            label="If a file exists"
            choices={POLICIES}
            bind:value={preferences.exportSettings.existing}
          />
        {/if}
        {#if canStand}
          <label class="standing">
            <input type="checkbox" bind:checked={wantsStanding} /> Keep exporting what is new or changed
          </label>
        {/if}
      {/if}
    </form>
    {#if isModels}
      <PlannedNames {batch} {isStanding} onplan={(plan) => (replaced = plan?.standing?.replaces)} />
    {/if}
  </div>
  {#if batch.isEarly && !isStanding}
    <Callout
      tone="caution"
      text="Folders were still being looked through, so these may not be all. To be sure, cancel and export again when that is done."
    />
  {/if}
  {#if isStanding && replaced}
    <Callout
      tone="caution"
      text="This replaces the folder's standing export as {FORMAT_NAMES[
        replaced.format
      ]} to the same destination. To have both, choose another destination."
    />
  {/if}
  {#snippet actions()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button
      class="button primary"
      form="export-form"
      disabled={attempt.isBusy || preferences.exportFolder === ''}
    >
      {isModels ? 'Export' : 'Save'}
    </button>
  {/snippet}
</Dialog>

<style>
  .scroller {
    display: flex;
    flex-direction: column;
    gap: var(--space-4);
    /* Room for the focus ring, which the scrolling would cut off. */
    margin: -2px;
    padding: 2px;
    overflow-y: auto;
  }

  form {
    display: grid;
    grid-template-columns: repeat(2, 100px minmax(0, 1fr));
    align-items: center;
    gap: var(--space-2) var(--space-4);
  }

  form :global([type='checkbox']) {
    margin: 0 var(--space-1) 0 0;
    vertical-align: -2px;
  }

  .folder {
    display: flex;
    grid-column: 2 / -1;
    gap: var(--space-2);
  }

  .folder input {
    flex: 1;
    min-width: 0;
  }

  hr {
    grid-column: 1 / -1;
    width: 100%;
    margin: var(--space-1) 0;
    border: 0;
    border-top: 1px solid var(--line);
  }

  .standing {
    grid-column: span 2;
  }

  @media (max-width: 679px) {
    form {
      grid-template-columns: 100px minmax(0, 1fr);
    }
  }
</style>
