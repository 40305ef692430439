/** The glTF material extensions that are carried from a file to its export, unread. */
export const LAYER_EXTENSIONS = [
  'anisotropy',
  'clearcoat',
  'diffuse_transmission',
  'dispersion',
  'ior',
  'iridescence',
  'sheen',
  'specular',
  'transmission',
  'volume',
].map((name) => `KHR_materials_${name}`);
