<!-- What a folder can mend: the reference that is sought, and all the others. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { answer } from '../../shared/answer.ts';
  import type { Offer } from '../../shared/api.ts';
  import { keyOfMend, mendsOf, overrulesChoice } from '../../shared/mends.ts';
  import { fileNameOf } from '../../shared/textures.ts';
  import { counted, formatCount } from '../../shared/wording.ts';
  import { api } from '../engine/api.ts';
  import Callout from '../parts/Callout.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import { Attempt } from '../state/attempt.svelte.ts';
  import MendList from './MendList.svelte';
  import { locate, relink, type Locating } from './repairs.svelte.ts';

  const { wish, onclose }: { wish: Locating & { folder: string }; onclose: () => void } = $props();
  const { folder, sought } = $derived(wish);
  const attempt = new Attempt();
  let offer = $state.raw<Offer>();
  let file = $state('');
  let mendsOthers = $state(true);
  const skipped = new SvelteSet<string>();

  const name = $derived(sought && fileNameOf(sought.reference));
  const offered = $derived(offer ? mendsOf(offer, file) : []);
  const others = $derived(offered.filter((it) => !skipped.has(keyOfMend(it))));
  const replacing = $derived(offered.filter((it) => it.replaces).length);
  const otherModels = $derived(new Set(offered.map(({ asset }) => asset)).size);
  const relinks = $derived([
    ...(sought && file ? [{ ...sought, path: file }] : []),
    ...(mendsOthers ? others : []).map(({ asset: model, reference, path }) => {
      return { model, reference, path };
    }),
  ]);

  const within = (path: string): string => path.slice(offer?.folder.length).replace(/^[\\/]/, '');

  /** Closing the dialog stops the look through a large folder. */
  function look(): () => void {
    const request = new AbortController();
    const init = { signal: request.signal };
    void attempt.run(async () => {
      offer = await answer(api.relinks.offer.$post({ json: wish }, { init }));
      file = offer.matches[0] ?? '';
      for (const it of offer.mends.filter(overrulesChoice)) skipped.add(keyOfMend(it));
    });
    return () => request.abort();
  }

  async function mend(): Promise<void> {
    if (await attempt.run(() => relink(relinks))) onclose();
  }

  $effect(look);
</script>

<Dialog
  title={name ? `Locate ${name}` : 'Locate missing files'}
  wide
  failure={attempt.failure}
  {onclose}
>
  <p class="soft verbatim">{offer || attempt.failure ? 'In' : 'Looking in'} {folder}</p>
  {#if offer && sought}
    {const files = $derived([...offer.matches, ...offer.otherFiles])}
    {#if offer.matches.length === 0}
      {const advice = $derived(files.length > 0 ? ' If it was renamed, choose it here.' : '')}
      <Callout tone="caution" text="No file in this folder is named like {name}.{advice}" />
    {:else if offer.matches.length > 1}
      <Callout tone="note" text="The first {offer.matches.length} files fit equally well." />
    {/if}
    {#if files.length > 0}
      <label>
        Use
        <select class="field" aria-label="File" bind:value={file}>
          {#if offer.matches.length === 0}<option value="">Choose a file…</option>{/if}
          {#each files as path (path)}<option value={path}>{within(path)}</option>{/each}
        </select>
      </label>
    {/if}
    {#if offer.unlistedFiles > 0}
      <p class="soft small">
        {formatCount(offer.unlistedFiles)} more are not listed. Choose a folder with fewer files.
      </p>
    {/if}
  {/if}
  {#if offered.length > 0}
    {const where = $derived(`in ${counted(otherModels, 'model')}`)}
    {#if sought}
      <label>
        <input type="checkbox" bind:checked={mendsOthers} />
        Also mend {counted(offered.length, 'other reference')}
        {where}
      </label>
    {:else}
      <p role="alert">This folder can mend {counted(offered.length, 'reference')} {where}.</p>
    {/if}
    <MendList mends={offered} {skipped} disabled={!mendsOthers} {within} />
    {#if replacing > 0}
      {const unticked = $derived(
        offered.some(overrulesChoice) ? ' A file of another name starts unticked.' : '',
      )}
      <Callout
        tone="caution"
        text="{formatCount(
          replacing,
        )} of these would replace a link of yours.{unticked} If a drive is only unplugged, its links will work again by themselves."
      />
    {/if}
  {:else if offer && !sought}
    <Callout
      tone="caution"
      isNews
      text="None of the missing files is in this folder, or below it."
    />
  {/if}
  {#if relinks.length > 0}
    <p class="soft small">The library keeps this, and you can undo it. No model file is changed.</p>
  {/if}
  {#snippet actions()}
    <button class="button apart" onclick={() => locate(wish)}>Another folder…</button>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" disabled={relinks.length === 0 || attempt.isBusy} onclick={mend}>
      {relinks.length > 1 ? `Mend ${counted(relinks.length, 'reference')}` : 'Mend'}
    </button>
  {/snippet}
</Dialog>

<style>
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }

  select {
    flex: 1;
    min-width: 0;
  }

  input {
    margin: 0;
  }
</style>
