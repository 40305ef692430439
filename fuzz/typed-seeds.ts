import { FLAGS, TEXT_FIELDS } from '../shared/query.ts';

export const QUERIES = [
  ...FLAGS,
  ...TEXT_FIELDS.map((field) => `${field}:a/b* -${field}:"Café ""7"" 100%"`),
  '(chair OR "old mill") AND -(頭部 x_y)',
  'triangles:>=1.5k size:<2mb rating:4 modified:>1998-05-04',
];

const LABELS = { tags: ['Hero', 'a/b'], collections: ['Props'], rating: 4, notes: 'Old mill' };

export const TYPED_DATA = {
  vitrine: 1,
  roots: [
    {
      path: '/a',
      ignore: ['*.bak'],
      assets: [
        { path: 'b/1.cob', sha256: '1', size: 9, modified: 5, fileId: '7', ...LABELS },
        { path: 'b/2.cob', sha256: '1', gone: true, answered: true, tags: ['hero'], author: 'A' },
        { path: 'b/3.cob', relinks: [{ reference: 'x.tga', path: '/t/x.png' }], dismissed: [] },
      ],
    },
    { path: '/b', removed: true, paused: true, assets: [{ path: 'b/1.cob', ...LABELS }] },
  ],
  collections: ['Props', 'Crops'],
  searches: [{ name: 'Big', query: 'size:>1mb' }],
  textureFolders: [{ path: '/t' }, { path: '/u', prefix: 'C:\\MAPS' }],
  presets: [{ name: 'Mine', settings: { format: 'glb' } }],
  standingExports: [{ folder: '/a', destination: '/c', settings: { format: 'glb' } }],
};

export const REFERENCES = [
  'wood.PNG',
  ' "a.mtl" ',
  'C:\\MAPS\\OLDBRI~1.TGA',
  'file://localhost/c|/maps/Old%20Bricks.bmp',
  '../textures/Caf%E9 noir.jpg',
  'Disk:Maps:wood.pict',
];

const EXPORTED = { source: '/a/b.cob', wanted: 'b.glb', output: 'b.glb', stamp: '1' };

export const LEDGERS = [
  `\n${JSON.stringify({ ...EXPORTED, files: [['b.glb', 'absent']] })}`,
  `${'0'.repeat(64)}  a.cob\r\n${'f'.repeat(64)}  maps/a.png\n`,
];
