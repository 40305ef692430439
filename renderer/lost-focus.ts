// A control that is removed while it has the focus drops it on the page, where no key does anything.
import { on } from 'svelte/events';
import { focusGrid } from './focus.ts';

/** Each place that may outlive a control, and what in it then takes the focus. */
const HAVENS = [
  { place: 'dialog', target: '[data-first], select, input, button' },
  { place: '[data-tabs-root]', target: '[role=tab][aria-selected=true]' },
];

/** Until the function that it gives is called. */
export function catchLostFocus(): () => void {
  let focused: Element | undefined;
  let havens: (Element | null | undefined)[] = [];
  const stopNoting = on(document, 'focusin', ({ target }) => {
    focused = target as Element;
    havens = HAVENS.map(({ place }) => focused?.closest(place));
  });
  const rescue = (): void => {
    if (document.activeElement !== document.body) return;
    const targets = HAVENS.map(({ target }, at) => havens[at]?.querySelector<HTMLElement>(target));
    targets.find((it) => it?.isConnected)?.focus();
    if (document.activeElement === document.body) focusGrid();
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
