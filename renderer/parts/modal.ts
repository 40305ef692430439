/** Opens a dialog, and gives the focus back when it goes. */
export function openModally(dialog: HTMLDialogElement): () => void {
  const opener = document.activeElement;
  dialog.showModal();
  dialog.querySelector<HTMLElement>('[data-first]')?.focus();
  return () => opener instanceof HTMLElement && opener.focus();
}
