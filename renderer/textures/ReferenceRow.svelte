<!-- One file that a model names: what became of the search for it, and what can be done. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import ImageOff from '@lucide/svelte/icons/image-off';
  import Volume2 from '@lucide/svelte/icons/volume-2';
  import type { ReferenceReport } from '../../shared/reports.ts';
  import { fileNameOf, howFound, lostLinkWords } from '../../shared/textures.ts';
  import WrappedPath from '../parts/WrappedPath.svelte';
  import { showFailure } from '../state/notices.svelte.ts';
  import { ROLES, STATUSES } from './reference-words.ts';
  import { locate, relink, repairs, showUsers } from './repairs.svelte.ts';

  const { model, report, src }: { model: number; report: ReferenceReport; src?: string } = $props();
  const { reference, role, status, path, candidates, problem, unused } = $derived(report);
  const isLacking = $derived(status === 'missing' || problem !== undefined);
  const oldFolder = $derived(reference.slice(0, reference.length - fileNameOf(reference).length));
  const tone = $derived(isLacking || candidates ? (unused ? 'soft' : 'caution') : 'good');
  let isBroken = $state(false);

  function use(path: string | null): void {
    relink([{ model, reference, path }]).catch(showFailure);
  }
</script>

<li>
  <div class="picture">
    {#if src && !isBroken}
      <img class="checkerboard" {src} alt="" loading="lazy" onerror={() => (isBroken = true)} />
    {:else}
      {const Icon = $derived(
        role === 'sound' ? Volume2 : role === 'companion' ? FileText : ImageOff,
      )}
      <Icon size={20} />
    {/if}
  </div>
  <div class="about verbatim">
    <p>{reference}</p>
    <p class="small">
      <span class={tone}>
        {[problem ? "Can't be used" : STATUSES[status], howFound(report)].join(' ')}
      </span>
      <span class="soft">· {ROLES[role]}{unused ? ', not drawn' : ''}</span>
    </p>
    {#each candidates ?? [] as candidate (candidate)}
      <p class="candidate small">
        <span class="soft">{candidate}</span>
        <button class="link" aria-label="Use {candidate}" onclick={() => use(candidate)}>
          {candidate === path ? 'Keep' : 'Use'}
        </button>
      </p>
    {:else}
      {#if path}<p class="soft small"><WrappedPath {path} /></p>{/if}
    {/each}
    {#if problem}<p class="caution small">{problem}</p>{/if}
    {#if lostLinkWords(report)}<p class="caution small">{lostLinkWords(report)}</p>{/if}
    {#if status !== 'embedded'}
      <p class="actions small">
        <button
          class={isLacking ? 'button' : 'link'}
          onclick={() => locate({ sought: { model, reference } })}
        >
          Locate…
        </button>
        {#if report.relink}<button class="link" onclick={() => use(null)}>Forget link</button>{/if}
        {#if status === 'missing' && oldFolder}
          <button class="link" onclick={() => (repairs.folders = { prefix: oldFolder })}>
            Add a rule…
          </button>
        {/if}
        <button class="link" onclick={() => showUsers(report)}>Models that use it</button>
      </p>
    {/if}
  </div>
</li>

<style>
  li {
    display: flex;
    gap: var(--space-3);
  }

  .picture {
    display: grid;
    flex: 0 0 56px;
    place-items: center;
    height: 56px;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--stage);
    color: var(--text-soft);
  }

  img {
    width: 56px;
    height: 56px;
    object-fit: contain;
  }

  .about {
    flex: 1;
  }

  .candidate {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: var(--space-2);
    margin: var(--space-1) 0;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-3);
    margin-top: var(--space-1);
    user-select: none;
  }

  .button {
    height: 24px;
    padding: 0 var(--space-2);
  }

  .good {
    color: var(--good);
  }

  .caution {
    color: var(--caution);
  }
</style>
