<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { DropdownMenu } from 'bits-ui';
  import { tick } from 'svelte';
  import { isEnabled, run, type Command } from '../commands/command.ts';
  import { formatShortcut } from '../commands/shortcuts.ts';
  import type { DrawnMenu, MenuItem } from './menu.svelte.ts';

  const { items, at, onclose }: DrawnMenu & { onclose: () => void } = $props();
  const opener = document.activeElement;
  const anchor = $derived.by(() => {
    const point = new DOMRect(at.x, at.y);
    return { getBoundingClientRect: () => point };
  });

  /** The focus goes back first, since a command may move it on. */
  async function close(command?: Command): Promise<void> {
    onclose();
    await tick();
    if (opener instanceof HTMLElement) opener.focus();
    if (command) await run(command);
  }
</script>

{#snippet rows(items: MenuItem[])}
  {#each items as item, index (index)}
    {#if item === 'separator'}
      <DropdownMenu.Separator class="menu-line" />
    {:else if 'submenu' in item}
      <DropdownMenu.Sub>
        <DropdownMenu.SubTrigger class="menu-row">
          <span class="one-line">{item.label}</span><ChevronRight size={14} />
        </DropdownMenu.SubTrigger>
        <DropdownMenu.Portal>
          <DropdownMenu.SubContent class="menu" align="start" sideOffset={4} collisionPadding={8}>
            {@render rows(item.submenu)}
          </DropdownMenu.SubContent>
        </DropdownMenu.Portal>
      </DropdownMenu.Sub>
    {:else}
      <DropdownMenu.Item
        class="menu-row"
        disabled={!isEnabled(item)}
        closeOnSelect={false}
        onSelect={() => close(item)}
      >
        <span class="one-line">{item.shortLabel ?? item.label}</span>
        {#if item.shortcut}<kbd>{formatShortcut(item.shortcut)}</kbd>{/if}
      </DropdownMenu.Item>
    {/if}
  {/each}
{/snippet}

<DropdownMenu.Root open onOpenChange={(isOpen) => isOpen || close()}>
  <DropdownMenu.Content
    class="menu"
    aria-label="Context menu"
    customAnchor={anchor}
    side="right"
    align="start"
    collisionPadding={8}
    preventScroll={false}
    onCloseAutoFocus={(event) => event.preventDefault()}
    oncontextmenu={(event) => event.preventDefault()}
  >
    {@render rows(items)}
  </DropdownMenu.Content>
</DropdownMenu.Root>
