<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import Check from '@lucide/svelte/icons/check';
  import { DropdownMenu } from 'bits-ui';
  import IconButton from '../parts/IconButton.svelte';
  import type { PreviewCommand } from './commands.ts';

  interface Group {
    heading?: string;
    commands: PreviewCommand[];
    /** Only one of them is checked at a time. */
    isChoice?: boolean;
  }

  interface Props {
    icon: LucideIcon;
    label: string;
    groups: Group[];
    /** Places the focus after a choice by the pointer. From the keyboard, the button has it back. */
    onrelease?: () => void;
  }

  const { icon, label, groups, onrelease }: Props = $props();
  let wasClicked = false;

  function release(event: Event): void {
    if (!wasClicked || !onrelease) return;
    wasClicked = false;
    event.preventDefault();
    onrelease();
  }
</script>

{#snippet item(command: PreviewCommand, isChoice = false)}
  {const checked = $derived(command.checked?.())}
  {const kind = $derived(checked === undefined ? '' : isChoice ? 'radio' : 'checkbox')}
  <DropdownMenu.Item
    disabled={!command.enabled()}
    onSelect={command.run}
    onpointerup={() => (wasClicked = true)}
  >
    {#snippet child({ props })}
      <div
        {...props}
        class="item"
        role="menuitem{kind}"
        aria-checked={checked}
        aria-keyshortcuts={command.shortcut}
      >
        <span class="mark">
          {#if checked}<Check size={13} />{/if}
        </span>
        <span class="name one-line">{command.shortLabel ?? command.label}</span>
        <span class="count" aria-hidden="true">{command.shortcut}</span>
      </div>
    {/snippet}
  </DropdownMenu.Item>
{/snippet}

<DropdownMenu.Root>
  <DropdownMenu.Trigger>
    {#snippet child({ props })}<IconButton {...props} {icon} {label} />{/snippet}
  </DropdownMenu.Trigger>
  <!-- Not moved to the body, where a dialog that holds the stage would cover it. -->
  <DropdownMenu.Content
    align="end"
    sideOffset={6}
    collisionPadding={8}
    strategy="fixed"
    preventScroll={false}
    loop
    onCloseAutoFocus={release}
  >
    {#snippet child({ wrapperProps, props })}
      <div {...wrapperProps}>
        <div {...props} class="menu" aria-label={label}>
          {#each groups.filter((it) => it.commands.length > 0) as { heading, commands, isChoice } (heading)}
            <div class="group" role="group" aria-label={heading}>
              {#if heading}<p class="heading" aria-hidden="true">{heading}</p>{/if}
              {#each commands as command, index (index)}{@render item(command, isChoice)}{/each}
            </div>
          {/each}
        </div>
      </div>
    {/snippet}
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  .menu {
    z-index: 3;
    max-width: 280px;
    max-height: var(--bits-floating-available-height);
  }

  .group {
    padding: var(--space-1);
  }

  .group + .group {
    border-top: 1px solid var(--line);
  }

  .heading {
    padding: 3px var(--space-2) 3px 26px;
  }

  .item {
    display: flex;
    align-items: center;
    height: 26px;
    padding-right: var(--space-2);
    border-radius: var(--radius);
  }

  .item[data-highlighted] {
    background: var(--accent-wash);
  }

  .item[data-disabled] {
    opacity: 0.5;
  }

  .mark {
    display: grid;
    flex: none;
    place-items: center;
    width: 26px;
    color: var(--accent-text);
  }

  .name {
    flex: 1;
    margin-right: var(--space-3);
  }
</style>
