import type { Attachment } from 'svelte/attachments';

/** Opens a dialog, and gives the focus back when it goes. `onclose` hears of Escape. */
export function openModally(onclose: () => void): Attachment<HTMLDialogElement> {
  return (dialog) => {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-first]')?.focus();
    // The `close` event waits for a frame, and a shortcut that came before it would be lost.
    const closing = new MutationObserver(onclose);
    closing.observe(dialog, { attributeFilter: ['open'] });
    return () => {
      closing.disconnect();
      if (opener instanceof HTMLElement) opener.focus();
    };
  };
}
