import type { ExportFormat } from '../../shared/export-settings.ts';

export const FORMAT_NAMES: Record<ExportFormat, string> = {
  glb: 'GLB',
  gltf: 'glTF with separate files',
  obj: 'OBJ with MTL and textures',
  stl: 'STL',
  ply: 'PLY',
  '3mf': '3MF',
  usdz: 'USDZ',
  png: 'PNG picture',
  images: 'Embedded images',
  collect: 'Originals with textures',
  zip: 'Originals with textures, in a ZIP',
};
