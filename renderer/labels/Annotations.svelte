<script lang="ts">
  import type { AssetDetails } from '../../shared/api.ts';
  import NameList from './NameList.svelte';
  import TextLabel from './TextLabel.svelte';

  const { asset }: { asset: AssetDetails } = $props();
</script>

<div>
  <span class="soft">Collections</span>
  <NameList {asset} kind="collection" />
  <TextLabel {asset} field="author" label="Author" hint="Add who made it" />
  <TextLabel {asset} field="licence" label="Licence" hint="Add its terms of use" />
  <TextLabel {asset} field="source" label="Source" hint="Add where it came from" />
  <TextLabel {asset} field="notes" label="Notes" hint="Add a note" />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 84px minmax(0, 1fr);
    gap: 0 var(--space-2);
    margin-bottom: var(--space-1);
    padding-bottom: var(--space-2);
    border-bottom: 1px solid var(--line);
  }

  span {
    padding-top: 3px;
  }
</style>
