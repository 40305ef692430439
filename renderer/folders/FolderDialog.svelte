<script lang="ts">
  import FolderBrowser from './FolderBrowser.svelte';
  import { folderQuestion } from './pick-folder.svelte.ts';
</script>

{#if folderQuestion.open}
  <FolderBrowser title={folderQuestion.open.title} onanswer={folderQuestion.open.answer} />
{/if}
