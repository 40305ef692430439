<script lang="ts">
  import ExportDialog from './ExportDialog.svelte';
  import { exporting } from './exporting.svelte.ts';
  import ExportReport from './ExportReport.svelte';
</script>

{#if exporting.draft}
  <ExportDialog batch={exporting.draft} onclose={() => (exporting.draft = undefined)} />
{:else if exporting.report}
  <ExportReport report={exporting.report} onclose={() => (exporting.report = undefined)} />
{/if}
