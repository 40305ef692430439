<!-- Decoded fields. What is nested is drawn only once it is opened. -->
<script lang="ts">
  import type { Fields, FieldValue } from '../../shared/model.ts';
  import { counted } from '../../shared/wording.ts';
  import FieldList from './FieldList.svelte';

  const PAGE = 200;
  const LONGEST_INLINE = 24;

  const { value }: { value: Fields | FieldValue[] } = $props();
  const entries = $derived(Object.entries(value));
  const open = $state<boolean[]>([]);
  let shown = $state(PAGE);

  function isNested(field: FieldValue): field is Fields | FieldValue[] {
    if (typeof field !== 'object' || field === null) return false;
    if (Array.isArray(field))
      return field.length > LONGEST_INLINE || field.some((it) => typeof it === 'object');
    return !('code' in field && 'label' in field);
  }

  function inline(field: FieldValue): string {
    if (Array.isArray(field)) return field.map(inline).join(', ');
    if (typeof field !== 'object' || field === null) return String(field);
    return `${inline(field.label)} (${inline(field.code)})`;
  }

  /** Bulk data comes as its `length` and its first few values. */
  function sizeOf(field: Fields | FieldValue[]): string {
    const { length } = field;
    return typeof length === 'number'
      ? counted(length, 'value')
      : counted(Object.keys(field).length, 'field');
  }
</script>

{#each entries.slice(0, shown) as [name, field], index (name)}
  {#if isNested(field)}
    <details bind:open={open[index]}>
      <summary><span class="soft">{name}</span> <span>{sizeOf(field)}</span></summary>
      {#if open[index]}<div><FieldList value={field} /></div>{/if}
    </details>
  {:else}
    <p><span class="soft">{name}</span> <span class="value">{inline(field)}</span></p>
  {/if}
{/each}
{#if entries.length > shown}
  <button onclick={() => (shown += PAGE)}>Show more</button>
{/if}

<style>
  p,
  summary {
    display: grid;
    grid-template-columns: minmax(104px, max-content) 1fr;
    gap: var(--space-2);
    padding: 1px 0;
  }

  .value {
    white-space: pre-wrap;
  }

  summary span:last-child,
  button {
    color: var(--accent-text);
    cursor: pointer;
  }

  div {
    padding-left: var(--space-2);
    border-left: 1px solid var(--line);
  }
</style>
