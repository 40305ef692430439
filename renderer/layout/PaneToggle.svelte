<script lang="ts">
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import CommandButton from '../commands/CommandButton.svelte';
  import { panes, type Pane } from './panes.svelte.ts';

  const { pane }: { pane: Pane } = $props();
</script>

<CommandButton
  command={pane}
  icon={pane === 'sidebar' ? PanelLeft : PanelRight}
  aria-expanded={panes.isShown(pane)}
/>
