<script lang="ts">
  import { answer } from '../../shared/answer.ts';
  import type { Form } from '../../shared/desktop.ts';
  import { parseJsonFile } from '../../shared/json-file.ts';
  import { counted } from '../../shared/wording.ts';
  import { api, bytesOf } from '../engine/api.ts';
  import { desktop } from '../engine/desktop.ts';
  import ImportDialog from '../library/ImportDialog.svelte';
  import { saveFile } from '../library/save-file.ts';
  import Choices from '../parts/Choices.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import Setting from '../parts/Setting.svelte';
  import { Attempt } from '../state/attempt.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { repairs } from '../textures/repairs.svelte.ts';
  import HelpSettings from './HelpSettings.svelte';
  import { THEMES } from './theme.svelte.ts';

  const FORMS: { value: Form; label: string }[] = [
    { value: 'original', label: 'Original' },
    { value: 'glb', label: 'GLB' },
  ];

  const { folder, onclose }: { folder: string; onclose: () => void } = $props();
  const attempt = new Attempt();
  let picker = $state<HTMLInputElement>();
  let chosen = $state.raw<{ name: string; data: unknown }>();

  async function exportData(): Promise<void> {
    const json = JSON.stringify(await answer(api.data.$get()), null, 2);
    saveFile('vitrine-data.json', 'application/json', `${json}\n`);
  }

  async function exportCatalogue(): Promise<void> {
    const csv = await bytesOf(api.catalogue.$get({ query: results.search }));
    saveFile('vitrine-catalogue.csv', 'text/csv', csv);
  }

  async function readChosen(): Promise<void> {
    const file = picker?.files?.[0];
    if (!picker || !file) return;
    // Otherwise choosing the same file again would do nothing.
    picker.value = '';
    const bytes = new Uint8Array(await file.arrayBuffer());
    chosen = { name: file.name, data: parseJsonFile(file.name, bytes) };
  }
</script>

{#if chosen}
  <ImportDialog {...chosen} {onclose} />
{:else}
  <Dialog title="Settings" failure={attempt.failure} {onclose}>
    <section aria-label="Window">
      <Setting title="Theme" text="Light, dark, or as the system has it.">
        <Choices label="Theme" options={THEMES} bind:value={preferences.theme} />
      </Setting>
      {#if desktop}
        <Setting
          title="Dragging out"
          text="What another program is given. Hold Alt for the other one."
        >
          <Choices label="Dragging out" options={FORMS} bind:value={preferences.dragForm} />
        </Setting>
      {/if}
    </section>
    <section aria-label="Library">
      <Setting title="Library" text={folder}>
        {#if desktop}
          <button class="button" onclick={() => desktop?.reveal(folder)}>Show in folder</button>
        {/if}
      </Setting>
      <Setting
        title="Texture folders"
        text="Further places to look for textures, and rules for old paths."
      >
        <button class="button" onclick={() => (repairs.folders = { prefix: '' })}>Change…</button>
      </Setting>
      <Setting
        title="Your data"
        text="Tags, ratings, notes, credits, collections, saved searches and relinks, as JSON."
      >
        <button class="button" onclick={() => picker?.click()}>Import…</button>
        <button class="button" onclick={() => attempt.run(exportData)}>Export…</button>
      </Setting>
      <Setting
        title="Catalogue"
        text="The {counted(
          results.assets.length,
          'model',
        )} of the current result, for a spreadsheet."
      >
        <button class="button" onclick={() => attempt.run(exportCatalogue)}>Export CSV…</button>
      </Setting>
    </section>
    <section aria-label="Help"><HelpSettings {attempt} /></section>
    <input
      bind:this={picker}
      type="file"
      accept=".json,application/json"
      hidden
      onchange={() => attempt.run(readChosen)}
    />
    {#snippet actions()}
      <button class="button primary" data-first onclick={onclose}>Done</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  section {
    display: grid;
    gap: var(--space-3);
  }

  section + section {
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }
</style>
