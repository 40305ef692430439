/** Why Vitrine and assimp differ, with the files of Debian's assimp-testmodels that show it. */
export const DIFFERENCES: { reason: string; files: string[] }[] = [
  {
    reason: 'In glTF 1, assimp turns a node after moving it, which sinks the wheels by 0.259.',
    files: ['glTF/CesiumMilkTruck/CesiumMilkTruck.gltf'],
  },
  {
    reason: 'Every vertex is at infinity, so there is nothing to show.',
    files: ['glTF2/BoxWithInfinites-glTF-Binary/BoxWithInfinites.glb'],
  },
];
