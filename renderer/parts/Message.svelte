<!-- What fills a pane that has nothing to show: what happened, and what to do next. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  interface Props {
    icon?: LucideIcon;
    title: string;
    /** It then shows only once the wait is long enough to notice. */
    isWaiting?: boolean;
    children?: Snippet;
  }

  const { icon: Icon, title, isWaiting = false, children }: Props = $props();
</script>

<div class={['message', { isWaiting }]}>
  {#if Icon}<Icon size={28} strokeWidth={1.5} />{/if}
  <p class="title verbatim">{title}</p>
  {@render children?.()}
</div>

<style>
  .message {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    height: 100%;
    padding: var(--space-5);
    color: var(--text-soft);
    text-align: center;
    text-wrap: balance;
  }

  .isWaiting {
    animation: appear 0s 400ms backwards;
  }

  .title {
    max-width: 440px;
    color: var(--text);
    font-weight: 500;
  }
</style>
