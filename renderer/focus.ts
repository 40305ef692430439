export function isTyping(): boolean {
  const fields = 'textarea, input:not([type=range], [type=checkbox])';
  return document.activeElement?.matches(fields) ?? false;
}

export function focusGrid(): void {
  document.querySelector<HTMLElement>('[role=listbox]')?.focus();
}
