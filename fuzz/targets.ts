export type Attempt = (input: Buffer) => void | Promise<void>;

/** A target's code is imported late, so that its branches can be counted. */
type Target = () => Promise<Attempt>;

function model(name: string): Target {
  return async () => (await import('./models.ts')).tryModel.bind(null, name);
}

function zipped(name: string): Target {
  return async () => (await import('./models.ts')).tryPackage.bind(null, name);
}

const picture: Target = async () => (await import('./pictures.ts')).tryPicture;

const PICTURE_TYPES = ['png', 'jpeg', 'webp', 'bmp', 'tiff', 'gif', 'dds', 'iff', 'pcx', 'tga'];

export const TARGETS: Record<string, Target> = {
  cob: model('a.cob'),
  quick3d: model('a.q3o'),
  c4d: model('a.c4d'),
  cogs: model('a.cogsbin'),
  gltf: model('a.gltf'),
  obj: model('a.obj'),
  stl: model('a.stl'),
  ply: model('a.ply'),
  '3ds': model('a.3ds'),
  fbx: model('a.fbx'),
  dae: model('a.dae'),
  zae: zipped('a.zae'),
  '3mf': zipped('a.3mf'),
  listed: model('a.blend'),
  ...Object.fromEntries(PICTURE_TYPES.map((type) => [type, picture])),
  zip: async () => (await import('./archives.ts')).tryArchive,
  reference: async () => (await import('./references.ts')).tryReference,
  ledger: async () => (await import('./ledgers.ts')).tryLedger,
  query: async () => (await import('./library.ts')).tryQueries(),
  data: async () => (await import('./library.ts')).tryData,
};
