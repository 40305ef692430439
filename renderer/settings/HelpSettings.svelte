<script lang="ts">
  import { version } from '../../package.json';
  import { COMMANDS } from '../commands/registry.ts';
  import { formatShortcut } from '../commands/shortcuts.ts';
  import { desktop } from '../engine/desktop.ts';
  import Setting from '../parts/Setting.svelte';
  import type { Attempt } from '../state/attempt.svelte.ts';
  import { copyDiagnostics } from './diagnostics.ts';

  const { attempt }: { attempt: Attempt } = $props();
  const keys = formatShortcut(COMMANDS.palette.shortcut ?? '');
  let isCopied = $state(false);
</script>

<Setting title="Keys" text="{keys} lists every command with its shortcut." />
<Setting
  title="Vitrine {version}"
  text={desktop
    ? 'Diagnostics are the versions, your counts and the end of the log, for a bug report.'
    : 'Diagnostics are the versions and your counts, for a bug report. Only the desktop app keeps a log.'}
>
  {#if desktop}
    <button class="button" onclick={() => attempt.run(async () => desktop?.revealLog())}>
      Show the log
    </button>
  {/if}
  <button
    class="button"
    aria-live="polite"
    onclick={async () => (isCopied = await attempt.run(copyDiagnostics))}
    onblur={() => (isCopied = false)}
  >
    {isCopied ? 'Copied' : 'Copy diagnostics'}
  </button>
</Setting>
