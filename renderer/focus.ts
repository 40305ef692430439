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

export function focusGrid(): void {
  document.getElementById(RESULTS_ID)?.focus();
}

export function focusSearch(): void {
  const box = document.querySelector<HTMLInputElement>(`#${SEARCH_BOX_ID}`);
  box?.focus();
  box?.select();
}

/** Gives false if the pane is hidden or empty. */
function focusPane(name: string): boolean {
  return PANES.filter(({ pane }) => pane === name).some(({ pane, targets }) =>
    targets.some((selector) => {
      const target = document.querySelector<HTMLElement>(`${pane} ${selector}`);
      target?.focus();
      return target === document.activeElement;
    }),
  );
}

export function focusNextPane(): void {
  const at = PANES.findIndex(({ pane }) => document.activeElement?.closest(pane));
  PANES.some((_, step) => focusPane(PANES[(at + 1 + step) % PANES.length].pane));
}
