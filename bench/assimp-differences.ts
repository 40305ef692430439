/** Why Vitrine and assimp differ, with the files of Debian's assimp-testmodels that show it. */
export const DIFFERENCES: { reason: string; files: string[] }[] = [
  {
    reason: 'assimp misplaces the child of a camera. The vertices as stored agree with Vitrine.',
    files: ['3DS/CameraRollAnimWithChildObject.3ds'],
  },
  {
    reason: 'The file has no geometry, and assimp makes up a mesh to show its nodes.',
    files: ['Collada/cameras.dae', 'Collada/lights.dae'],
  },
  {
    reason: "The bones are stored bent, and assimp's export leaves the skin unapplied.",
    files: ['FBX/animation_with_skeleton.fbx'],
  },
  { reason: 'assimp reads nothing from UTF-16.', files: ['OBJ/box_UTF16BE.obj'] },
  {
    reason: 'The file has lost bytes. Vitrine keeps the points before the loss, with a warning.',
    files: ['PLY/pond.0.ply'],
  },
  {
    reason: 'In glTF 1, assimp turns a node after moving it, which sinks the wheels by 0.259.',
    files: ['glTF/CesiumMilkTruck/CesiumMilkTruck.gltf'],
  },
  {
    reason: 'Every vertex is at infinity, so there is nothing to show.',
    files: ['glTF2/BoxWithInfinites-glTF-Binary/BoxWithInfinites.glb'],
  },
];
