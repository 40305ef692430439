export const SEARCH_BOX_ID = 'search-box';
export const RESULTS_ID = 'results';

/** Each pane, and the places in it that may take the focus, the best first. */
const PANES = [
  { pane: 'nav', targets: ['[aria-current=true]', '.place'] },
  { pane: 'main', targets: [`#${RESULTS_ID}`, `#${SEARCH_BOX_ID}`] },
  { pane: 'aside', targets: ['[role=tab][aria-selected=true]'] },
];

export function isTyping(): boolean {
  const fields = 'textarea, input:not([type=range], [type=checkbox], [type=radio])';
  return document.activeElement?.matches(fields) ?? false;
}

export function isDialogOpen(): boolean {
  return document.querySelector('dialog') !== null;
}

export function focusGrid(): void {
  document.getElementById(RESULTS_ID)?.focus();
}

export function focusSearch(): void {
  const box = document.querySelector<HTMLInputElement>(`#${SEARCH_BOX_ID}`);
  box?.focus();
  box?.select();
}

/** Passes over a pane that is hidden or empty. */
export function focusNextPane(): void {
  const at = PANES.findIndex(({ pane }) => document.activeElement?.closest(pane));
  for (let step = 1; step <= PANES.length; step++) {
    const { pane, targets } = PANES[(at + step) % PANES.length];
    for (const selector of targets) {
      const target = document.querySelector<HTMLElement>(`${pane} ${selector}`);
      target?.focus();
      if (target === document.activeElement) return;
    }
  }
}
