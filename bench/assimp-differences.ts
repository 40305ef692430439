/** Why Vitrine and assimp differ, with the files of Debian's assimp-testmodels that show it. */
export const DIFFERENCES: { reason: string; files: string[] }[] = [];
