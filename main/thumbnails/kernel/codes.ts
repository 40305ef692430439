// The numbers that the kernel and its caller agree on. Both compile this file.

/** Which of a surface's maps. That of its finish has roughness in green and metalness in blue. */
export const COLOR_MAP = 0;
export const EMISSIVE_MAP = 1;
export const FINISH_MAP = 2;

/** How a map goes on past its edges. */
export const REPEAT = 0;
export const MIRROR = 1;
export const CLAMP = 2;
