<script lang="ts">
  import type { Root } from '../../shared/api.ts';
  import { counted } from '../../shared/wording.ts';
  import Callout from '../parts/Callout.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import Setting from '../parts/Setting.svelte';
  import { Attempt } from '../state/attempt.svelte.ts';
  import { showFailure } from '../state/notices.svelte.ts';
  import { pickFolder } from './pick-folder.svelte.ts';
  import { changeRoot, remarksOn, rescanRoot } from './roots.ts';

  const { root, onclose, onremove }: { root: Root; onclose: () => void; onremove: () => void } =
    $props();
  const attempt = new Attempt();
  const saved = $derived(root.ignore.join('\n'));
  let typed = $state<string>();

  async function savePatterns(): Promise<void> {
    if (typed === undefined) return;
    await changeRoot(root, { ignore: typed.split('\n').filter((it) => it.trim() !== '') });
  }

  /** By Escape too, the patterns are kept. */
  function close(): void {
    savePatterns().catch(showFailure);
    onclose();
  }

  async function done(): Promise<void> {
    if (await attempt.run(savePatterns)) onclose();
  }

  /** A scan can take long, and the status bar shows its progress. */
  async function scan(options?: Parameters<typeof rescanRoot>[1]): Promise<void> {
    if (!(await attempt.run(savePatterns))) return;
    rescanRoot(root, options).catch(showFailure);
    onclose();
  }

  async function locate(): Promise<void> {
    const path = await pickFolder(`Where is ${root.name} now?`);
    if (path === null) return;
    if (await attempt.run(() => savePatterns().then(() => changeRoot(root, { path })))) onclose();
  }
</script>

<Dialog title={root.name} failure={attempt.failure} onclose={close}>
  <div class="settings">
    {#each remarksOn(root) as { tone, text } (text)}<Callout {tone} {text} />{/each}
    {#if root.state === 'empty'}
      <Setting
        title="Did you empty or replace it?"
        text="Its models then leave the library. Their tags come back if the files do."
      >
        <button class="button" disabled={root.paused} onclick={() => scan({ acceptEmpty: true })}>
          Its models are gone
        </button>
      </Setting>
    {/if}
    <Setting title="Location" text={root.path}>
      <button class="button" onclick={locate}>This folder has moved…</button>
    </Setting>
    <Setting title="Indexing" text="{counted(root.assets, 'model')} in the library.">
      <button
        class="button"
        onclick={() => attempt.run(() => changeRoot(root, { paused: !root.paused }))}
      >
        {root.paused ? 'Resume' : 'Pause'}
      </button>
      <button class="button" disabled={root.paused} onclick={() => scan()}>Rescan</button>
    </Setting>
    {#if root.placeholders > 0}
      <Setting
        title="Only in the cloud"
        text="{counted(root.placeholders, 'model')} that Vitrine won't download until you ask."
      >
        <button class="button" disabled={root.paused} onclick={() => scan({ download: true })}>
          Download all
        </button>
      </Setting>
    {/if}
    <div class="ignore">
      <Setting title="Ignore" text="One pattern on each line, as in a .gitignore file." />
      <textarea
        class="field small"
        aria-label="Ignore patterns"
        placeholder="Such as backups/ or *_old.cob"
        spellcheck="false"
        bind:value={() => typed ?? saved, (text) => (typed = text)}></textarea>
    </div>
  </div>
  {#snippet actions()}
    <button class="button apart" onclick={onremove}>Remove from the library…</button>
    <button class="button primary" data-first onclick={done}>Done</button>
  {/snippet}
</Dialog>

<style>
  .settings {
    display: grid;
    gap: var(--space-4);
    overflow-y: auto;
  }

  .ignore {
    display: grid;
    gap: 6px;
  }

  textarea {
    height: 76px;
    font-family: var(--font-code);
  }
</style>
