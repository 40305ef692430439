/** Apart from whatever opens it: an import into an empty library replaces the first screen. */
export const settingsDialog = $state({ isOpen: false });
