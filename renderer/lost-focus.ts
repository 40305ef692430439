// A control that is removed while it has the focus drops it on the page, where no key does anything.
import { on } from 'svelte/events';
import { focusGrid, isDialogOpen } from './focus.ts';

/** Gives it to the tab that the control was under, or else to the grid. Gives what stops that. */
export function catchLostFocus(): () => void {
  let focused: Element | undefined;
  let tabs: Element | null = null;
  const stopNoting = on(document, 'focusin', ({ target }) => {
    focused = target as Element;
    tabs = focused.closest('[data-tabs-root]');
  });
  const isLost = (): boolean => document.activeElement === document.body;
  const rescue = (): void => {
    // In a dialog Tab goes on from where the control was, and any other control might take an Enter.
    if (!isLost() || isDialogOpen()) return;
    tabs?.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
    if (isLost()) focusGrid();
  };
  const removals = new MutationObserver(() => {
    if (!focused || focused.isConnected) return;
    focused = undefined;
    // Whatever removed it may have a better place in mind.
    setTimeout(rescue);
  });
  removals.observe(document.body, { childList: true, subtree: true });
  return () => {
    stopNoting();
    removals.disconnect();
  };
}
