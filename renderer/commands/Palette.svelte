<!-- All that can be done now, found by name, with the keys that do it. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { tick } from 'svelte';
  import type { Program } from '../../shared/desktop.ts';
  import { fold } from '../../shared/fold.ts';
  import { desktop } from '../engine/desktop.ts';
  import { openModally } from '../parts/modal.ts';
  import Suggestions, { stepThrough } from '../parts/Suggestions.svelte';
  import { PREVIEW_COMMANDS } from '../preview/commands.ts';
  import { assetCommands } from './asset-commands.ts';
  import { isEnabled, run, type Command } from './command.ts';
  import { COMMANDS } from './registry.ts';
  import { formatShortcut } from './shortcuts.ts';
  import { viewCommands } from './view-commands.ts';

  const MOST_LISTED = 200;

  const { onclose }: { onclose: () => void } = $props();
  const id = $props.id();
  let programs = $state.raw<Program[]>([]);
  let text = $state('');
  let active = $state(0);
  void desktop?.programs().then((known) => (programs = known));

  const commands: Command[] = $derived(
    [
      ...Object.values(COMMANDS).filter((it) => it !== COMMANDS.palette),
      ...assetCommands(programs),
      ...PREVIEW_COMMANDS,
      ...viewCommands(),
    ].filter(isEnabled),
  );
  const matches = $derived.by(() => {
    const wanted = fold(text.trim());
    const leads = ({ label }: Command): number => Number(fold(label).startsWith(wanted));
    return commands
      .filter(({ label }) => wanted.split(/\s+/).every((word) => fold(label).includes(word)))
      .sort((a, b) => leads(b) - leads(a))
      .slice(0, MOST_LISTED);
  });

  /** The focus goes back first, since a command may move it on. */
  async function choose(command: Command): Promise<void> {
    onclose();
    await tick();
    await run(command);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    active = stepThrough(event, active, matches.length);
    if (event.key !== 'Enter' || !matches[active]) return;
    event.preventDefault();
    void choose(matches[active]);
  }
</script>

<dialog
  aria-label="Commands"
  onpointerdown={({ target, currentTarget }) => target === currentTarget && onclose()}
  {@attach openModally(() => onclose())}
>
  <input
    role="combobox"
    aria-label="Command"
    aria-expanded={matches.length > 0}
    aria-controls={id}
    aria-activedescendant={matches[active] && `${id}-${active}`}
    placeholder="Type a command or a place"
    spellcheck="false"
    autocomplete="off"
    bind:value={text}
    oninput={() => (active = 0)}
    {onkeydown}
  />
  {#if matches.length > 0}
    <Suggestions {id} label="Commands" items={matches} {active} onchoose={choose}>
      {#snippet row({ label, shortcut, checked })}
        <span class="one-line">{label}</span>
        {#if checked?.()}<Check size={14} aria-label="On" />{/if}
        {#if shortcut}<kbd>{formatShortcut(shortcut)}</kbd>{/if}
      {/snippet}
    </Suggestions>
  {:else}
    <p class="soft">No command matches. Some are offered only while a model is selected.</p>
  {/if}
</dialog>

<style>
  dialog {
    display: flex;
    flex-direction: column;
    width: 520px;
    max-height: min(440px, 80vh);
    margin-top: 12vh;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--raised);
    box-shadow: var(--shadow);
    color: inherit;
  }

  input {
    flex: 0 0 44px;
    padding: 0 var(--space-3);
    border: 0;
    border-bottom: 1px solid var(--line);
    outline: none;
    background: none;
    font-size: var(--text-large);
  }

  p {
    padding: var(--space-3);
  }
</style>
