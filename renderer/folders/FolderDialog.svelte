<script lang="ts">
  import FolderBrowser from './FolderBrowser.svelte';
  import { folderQuestion } from './folders.svelte.ts';
</script>

{#if folderQuestion.open}
  <FolderBrowser title={folderQuestion.open.title} onanswer={folderQuestion.open.answer} />
{/if}
