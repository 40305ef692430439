export const palette = $state({ isOpen: false });
