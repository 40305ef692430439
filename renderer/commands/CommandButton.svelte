<!-- An icon that runs a command, and tells its shortcut when it is pointed at. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { MenuCommand } from '../../shared/commands.ts';
  import IconButton from '../parts/IconButton.svelte';
  import { COMMANDS, runCommand } from './registry.ts';
  import { formatShortcut } from './shortcuts.ts';

  type Props = Omit<ComponentProps<typeof IconButton>, 'label' | 'command'> & {
    command: MenuCommand;
    label?: string;
  };

  const { command, label, ...rest }: Props = $props();
  const { shortcut } = $derived(COMMANDS[command]);
  const name = $derived(label ?? COMMANDS[command].label.replace('…', ''));
</script>

<IconButton
  label={name}
  title={shortcut ? `${name} (${formatShortcut(shortcut)})` : name}
  onclick={() => runCommand(command)}
  {...rest}
/>
