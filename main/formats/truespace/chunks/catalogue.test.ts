import { describe, expect, it } from 'vitest';
import { box } from '../box.fixture.ts';
import { ENCODINGS, readDrafts, typed } from '../drafts.fixture.ts';
import { binaryOnly, byte, hexBytes, path, perEncoding, type Field } from '../write/fields.ts';
import { draft } from '../write/file.ts';
import {
  currentPosition,
  faceList,
  localAxes,
  objectName,
  placed,
  polyhedron,
} from '../write/objects.ts';
import { CHUNK_TYPES } from './catalogue.ts';

const transform = [
  [1, 2, 3, 4],
  [5, 6, 7, 8],
  [9, 10, 11, 12],
];
const where = { name: 'Left arm,2', center: [1, 2, 3] as [number, number, number], transform };
const PLACEMENT = [localAxes(where), currentPosition(where)];
const OBJECT = placed(where);
const placement = {
  axes: { center: [1, 2, 3], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] },
  transform,
};
const object = { name: 'Left arm,2', ...placement };
const bulk = (...first: number[]) => ({ length: first.length, first });

const CONNECTORS = typed(
  ...['center1', 'center2', 'x axis', 'y axis', 'z1 axis', 'z2 axis', 'up'].map(
    (label, i) => `${label} f(${i} 0 0)`,
  ),
);
const connectors = {
  center1: [0, 0, 0],
  center2: [1, 0, 0],
  pitchAxis: [2, 0, 0],
  yawAxis: [3, 0, 0],
  direction1: [4, 0, 0],
  direction2: [5, 0, 0],
  up: [6, 0, 0],
};
const KNUCKLE = [
  OBJECT,
  typed(
    'muscle1 s(Biceps)',
    'muscle2 s(<None>)',
    'contractor s(Biceps)',
    'RotX f(1) RotY f(2) RotZ f(3) TransX f(4) TransY f(5) TransZ f(6)',
  ),
  CONNECTORS,
];
const LATTICE = [
  OBJECT,
  typed(
    'type w(Pipe=16)',
    'Floors h(1 2 3)',
    'X0 f(4 5 6)',
    'S f(7 0 0)',
    'T f(0 8 0)',
    'U f(0 0 9)',
  ),
];
const BEAM = typed('color f(1,0.5,0) cone angle f(50) inner angle f(20) falloff h(2)');
const BEAM_7 = [BEAM, '\nProject: ', path('C:\\my slide.bmp'), typed('SkyType: h(4)')];
const RAY_TRACED = typed('w(Spot=4) w(Shadows=1) w(Raytraced=1)');
const beam = { color: [1, 0.5, 0], coneAngle: 50, innerAngle: 20, falloff: 2 };
const SURFACE = [
  typed('mat# h(3)'),
  perEncoding('\nshader: metal  facet: auto32', [Buffer.from('ma'), byte(32)]),
  typed('rgb f(1,0.5,0)', 'alpha f(0.9)  ka f(0.1)  ks f(0.2)  exp f(0.3)  ior f(1.5)'),
];
const surface = {
  number: 3,
  shader: 'metal',
  facet: 'auto',
  facetAngle: 32,
  color: [1, 0.5, 0],
  alpha: 0.9,
  ambient: 0.1,
  specular: 0.2,
  highlight: 0.3,
  refraction: 1.5,
};
const section = (name: string, flags = 0) =>
  perEncoding(`\n${name}: `, [Buffer.from(`${name[0]}:`), byte(flags)]);
const BACKDROP = [
  objectName('Harbour'),
  typed(
    'Selected s(Boat,1)',
    'Background rgba f(0,0.5,1,1)',
    'Background name s(a sky.bmp)',
    'Global env rgb f(1,1,0)',
    'Global env name s()',
    'Fog enable h(1)',
  ),
];
const FOG = typed('rgb f(0.5,0.5,1)', 'Fog near f(2) far f(90)');
const FOG_LIMITS = typed('Fog max f(0.75) MinKS f(0.25)');
const fog = { enabled: 1, color: [0.5, 0.5, 1], near: 2, far: 90 };
const BODY = typed(
  'CentreOfGravity f(1 0 0)',
  'InitMotion f(2 0 0)',
  'InitRorationOrig f(3 0 0)',
  'InitRorationVect f(4 0 0)',
  'AccMotion f(5 0 0)',
  'AccRorationOrig f(6 0 0)',
  'AccRorationVect f(7 0 0)',
  'Weight f(8)',
  'Elasticity f(0.5)',
  'EnviResist f(9)',
);
const WORLD = typed(
  'AtmosphereThin l(40)',
  'AtmosphDen f(1.25)',
  'GravConst l(981)',
  'PhysSceneAttr l(2)',
  'PhysSceneDraw l(1)',
  'ConstantFrameRate l(5)',
);
const RENDERING = typed(
  'Raytrace enable l(1)',
  'Resolution lx(20)',
  'Width l(640)',
  'Height l(480)',
  'Antialias lx(2)',
  'Framerate lx(10)',
  'Depth lx(1)',
  'Base framerate lx(4)',
  'Options lx(1a0)',
  'Flags lx(2)',
  'Frame lx(4)',
  'JPEG quality l(80)',
  'FLIC flags lx(8)',
  'Targa flags lx(1)',
  'Resolution preset l(9)',
  'Depth focus l(7)',
  'Fieldrender flags lx(2)',
  'Motionblur flags lx(9)',
  'Motionblur frames l(5)',
);
const RENDER_STRINGS = [
  'Pixel aspect s(1.0)',
  'Filename s(my film.avi)',
  'Depth focal dist s(10)',
  'Motionblur length s(0.5)',
];
const RAYS = typed('Render AA lx(4)', 'Ray depth limit l(3)', 'Max ray depth l(6)');
const rendering = {
  resolution: 32,
  width: 640,
  height: 480,
  frameStep: 16,
  baseFrameRate: 4,
  options: 0x1a0,
  jpegQuality: 80,
  motionBlurFrames: 5,
  fileName: 'my film.avi',
  motionBlurLength: '0.5',
  maxRayDepth: 6,
};
const EYES = [1, 2, 3, 4, 5].map((zoom) => [
  typed(
    'Eye flags hx(0)',
    'Eye units h(2)',
    `Eye zoom f(${zoom}) ortho depth f(500) horiz f(1,0,0)`,
  ),
  localAxes(where),
]);
const VIEWS = typed('Numviews h(1)', 'SolidTexture hx(1)', 'SolidGrid hx(0)', 'ShowBack hx(1)');
const VIEW = typed(
  'Active view h(2)',
  'Calview h(1)',
  'Placement hx(0)',
  'Left f(0.1) top f(0.2) width f(0.3) height f(0.4)',
  'Render state hx(1)',
  'Gouraud state hx(0)',
  'Texture res hx(80)',
);
const view = {
  type: 2,
  window: [0.1, 0.2, 0.3, 0.4],
  textured: 128,
  eyes: { top: { zoom: 2 }, camera: { zoom: 5, axes: placement.axes } },
};

/** Each setting's value is its place in the list. */
const effects = (...labels: string[]) =>
  typed(...labels.map((label, i) => `${label} l(${label.endsWith('rgb') ? `${i},1,2` : i})`));
const named = (prefix: string, names: string) =>
  names.split(', ').map((name) => `${prefix} ${name}`.trim());
const EFFECTS = [
  ...named(
    '',
    'Foreground, Background, Fog density, Samples, Noise amplitude, Noise scale, Noise gain, Source attenuation, Surface attenuation, Volume attenuation',
  ),
  ...named('Clouds', 'scale, detail, background rgb, color rgb'),
  ...named('Graduated', 'top rgb, bottom rgb'),
  ...named('Depth cue', 'near, far, rgb'),
  ...named('Fog', 'distance, height, density, type'),
  ...named(
    'Snow',
    'near scale, far scale, flake size, flake density, noise amplitude, noise scale, flake rgb',
  ),
  'Postprocess',
  ...named(
    'Lens flares',
    'intensity, shape, glow radius, glow factor, glow focus, halo radius, halo factor, halo width, rays type, rays count, rays factor, rays range, ghosts, ghosts factor',
  ),
  ...named(
    'Depth of field',
    'focal length, units, aperture, focus plane, near blur, far blur, near focus, far focus, ignore background',
  ),
  ...named('', 'Treshold, Samples, Early out, Relative sensitivity, Enable postprocess'),
];

/** The type, its version, what sets the case apart, the data, and the fields to be found in it. */
const CASES: [string, number, string, Field, object][] = [
  ...['Grou', 'Bone', 'Path', 'SADf'].map((type): (typeof CASES)[0] => [
    type,
    1,
    '',
    OBJECT,
    object,
  ]),
  ['OPDf', 4, '', PLACEMENT, placement],
  ['OPPl', 4, '', PLACEMENT, placement],
  ['Axes', 1, '', currentPosition(where), { transform }],
  ['Hidn', 1, '', typed('Hidden h(8)'), { flags: 8 }],
  ['Unit', 1, '', typed('Units h(5)'), { unit: 5 }],
  ['DDiv', 1, '', typed('Flags hx(1000)'), { flags: 4096 }],
  ['EyeC', 1, '', typed('View h(3)'), { view: 3 }],
  [
    'Audi',
    1,
    '',
    typed(
      'Emitter: s(fog horn.wav)',
      'Intensity: f(0.5)',
      'MinBack: f(1)',
      'MaxBack: f(2)',
      'MinFront: f(3)',
      'MaxFront: f(4)',
      'Flags: h(17)',
    ),
    {
      file: 'fog horn.wav',
      intensity: 0.5,
      minBack: 1,
      maxBack: 2,
      minFront: 3,
      maxFront: 4,
      flags: 17,
    },
  ],
  [
    'URL',
    1,
    '',
    typed('Name s(http://a.example/)', 'Desc s(Home port)', 'Flags lx(1f)'),
    { url: 'http://a.example/', description: 'Home port', flags: 31 },
  ],
  [
    'Scrp',
    1,
    '',
    [
      typed('Flags: l(2)', 'Enabled: l(1)', 'Size: l(7)', 'Script: '),
      perEncoding('a=1\nb=2', Buffer.from('a=1\nb=2')),
    ],
    { flags: 2, enabled: 1, text: 'a=1\nb=2' },
  ],
  ['ExtO', 302, '', [typed('type s(Trees:Oak)'), OBJECT], { type: 'Trees:Oak', ...object }],
  ['ExtD', 302, '', typed('type s(Trees:Seed)'), { type: 'Trees:Seed' }],
  [
    'OLay',
    1,
    '',
    typed('Layer Index h(2)', 'Show Notebook h(1)', 'Object Mode Off h(0)'),
    { layer: 2, showNotebook: 1, objectModeOff: 0 },
  ],
  [
    'ObRQ',
    1,
    '',
    typed(
      ...named(
        'Object Radiosity',
        'Quality: h(1), Max Area: h(2), Min Area: h(3), Mesh Accuracy: h(4)',
      ),
    ),
    { quality: 1, maxArea: 2, minArea: 3, meshAccuracy: 4 },
  ],
  [
    'RSOb',
    1,
    '',
    [
      typed('RosettaVersion l(7)', 'RosettaObjStreamSize:'),
      hexBytes(Uint8Array.of(2, 0, 0, 0, 0, 0, 0, 0)),
      '\nRosettaObjStream:',
      hexBytes(Uint8Array.of(9, 255)),
    ],
    { version: 7, stream: bulk(9, 255) },
  ],
  [
    'CImg',
    1,
    '',
    typed('width l(2) height l(1) l(255 -1)'),
    { width: 2, height: 1, pixels: bulk(255, -1) },
  ],
  [
    'PolH',
    2,
    'without settings',
    [OBJECT, polyhedron(box())],
    { ...object, vertices: { length: 24 }, uvs: bulk(0, 0, 0, 1, 1, 1, 1, 0), faces: { count: 6 } },
  ],
  [
    'PolH',
    6,
    '',
    [OBJECT, polyhedron(box()), typed('DrawFlags l(4)', 'Radiosity Quality: h(7)')],
    { drawFlags: 4, radiosityQuality: 7 },
  ],
  [
    'PolH',
    8,
    'with only draw flags',
    [OBJECT, polyhedron(box()), typed('DrawFlags l(4)')],
    { drawFlags: 4 },
  ],
  [
    'VCol',
    100,
    '',
    [
      typed('Number l(1)', 'Face l(4) Vertices l(1)'),
      perEncoding(' r255 g128 b0 a100', Uint8Array.of(255, 128, 0, 100)),
    ],
    { faces: [{ face: 4, colors: [[255, 128, 0, 100]] }] },
  ],
  ['Nurb', 6, '', [OBJECT, faceList(box().faces)], { ...object, faces: { count: 6 } }],
  [
    'NMes',
    6,
    '',
    [OBJECT, polyhedron(box()), typed('Tensions :', 'f(1 2 3 4 5 6 7 8)', 'UV projection: h(16)')],
    { tensions: bulk(1, 2, 3, 4, 5, 6, 7, 8), uvProjection: 16 },
  ],
  ['NRMs', 6, '', typed('Densities :', 'f(0.5)', 'f(2)'), { densities: bulk(0.5, 2) }],
  ['Mbal', 2, '', [OBJECT, typed('Metaball flags: h(0)')], { ...object, flags: 0 }],
  [
    'Mbal',
    5,
    '',
    [
      OBJECT,
      typed(
        'Metaball flags: h(0)',
        'Primitives: h(2)',
        'MB volumes:',
        'f(1.5)',
        'f(2.5)',
        'UV projection: h(8)',
      ),
      localAxes(where),
      typed('Radiosity Quality: h(3)'),
    ],
    { volumes: [1.5, 2.5], uvProjection: 8, uvAxes: placement.axes, radiosityQuality: 3 },
  ],
  [
    'OPar',
    4,
    '',
    [
      objectName(where.name),
      typed(
        'Particle spacing l(9)',
        'Number of vertecies l(1)',
        'Number of face l(6) ',
        'Last vertex l(1) ',
        'Particles informations',
        ' f(1 2 3)',
        ' f(0 0 1) ',
        ' h(-1) ',
        ' h(2) ',
        ' h(1) ',
        ' l(4 5)',
        ' l(6)',
        'Radiosity Quality: h(3)',
      ),
      PLACEMENT,
    ],
    {
      ...object,
      spacing: 9,
      faceCount: 6,
      particles: [
        {
          position: [1, 2, 3],
          normal: [0, 0, 1],
          movable: -1,
          neighbourVertices: [4, 5],
          neighbourFaces: [6],
        },
      ],
    },
  ],
  [
    'SelF',
    101,
    '',
    typed('s(<Topobj>)', 'Faces l(2) : l(4 5)', 'Edges l(0) :', 'Vertices l(1) : l(7)'),
    { object: '<Topobj>', faces: bulk(4, 5), edges: bulk(), vertices: bulk(7) },
  ],
  [
    'Dims',
    1,
    '',
    [
      objectName('Span'),
      typed(
        'flags hx(21)',
        'vect1 l(3)',
        'v1pos f(1,2,3)',
        'norm1 f(0,0,1)',
        'vect2 l(4)',
        'v2pos f(4,5,6)',
        'norm2 f(0,1,0)',
      ),
    ],
    {
      name: 'Span',
      flags: 33,
      ends: [
        { vertex: 3, position: [1, 2, 3] },
        { vertex: 4, normal: [0, 1, 0] },
      ],
    },
  ],
  ...['l(2)', 'h(2)'].map((count): (typeof CASES)[0] => [
    'DefP',
    4,
    `counting as ${count}`,
    [LATTICE, typed(`Objects ${count}`, 's(Hull)', 's(Mast,1)')],
    {
      type: { code: 16, label: 'Pipe' },
      floors: [1, 2, 3],
      corner: [4, 5, 6],
      s: [7, 0, 0],
      t: [0, 8, 0],
      u: [0, 0, 9],
      objects: ['Hull', 'Mast,1'],
    },
  ]),
  [
    'Join',
    5,
    '',
    [
      OBJECT,
      CONNECTORS,
      typed(
        'DoF hx(42)',
        'RotY Flags hx(10) Stiffness f(2) Limits f(-1 1)',
        'TransZ Flags hx(1) Stiffness f(3) Limits f(0 5)',
        'object1 s(Arm)',
        'object2 s(<None>)',
      ),
    ],
    {
      ...object,
      ...connectors,
      limits: [
        { axis: 'RotY', flags: 16, stiffness: 2, limits: [-1, 1] },
        { axis: 'TransZ', limits: [0, 5] },
      ],
      objects: ['Arm', '<None>'],
    },
  ],
  [
    'Knuc',
    3,
    'with one pull',
    [KNUCKLE, typed('flags hx(4)', 'extensor f(0 1 0) strength f(1 2 3) falloff f(4)')],
    {
      ...connectors,
      muscles: ['Biceps', '<None>'],
      contractor: 'Biceps',
      pose: { RotX: 1, TransZ: 6 },
      extensor: { orientation: [0, 1, 0], strength: [1, 2, 3], falloff: 4 },
    },
  ],
  [
    'Knuc',
    3,
    'with unflagged pulls in binary',
    [KNUCKLE, typed('flags hx(1) strength f(1 2 3) falloff f(4)'), binaryOnly(new Uint8Array(56))],
    { contraction: { strength: [1, 2, 3], falloff: 4 } },
  ],
  ['Nail', 2, '', [OBJECT, typed('DoF hx(0)', 'object s(Foot)')], { ...object, object: 'Foot' }],
  [
    'Skin',
    1,
    '',
    typed('s(Arm>Biceps)', ' Vertices l(2) : l(3 9)'),
    { muscle: 'Arm>Biceps', vertices: bulk(3, 9) },
  ],
  ['Came', 1, '', OBJECT, object],
  [
    'Came',
    2,
    'panoramic',
    [
      OBJECT,
      typed(
        'w(Pancamera=512)',
        'method h(1) slit h(2) width h(3) height h(4) pan frames h(5) tilt frames h(6) quality h(7)',
        'panmin f(8) panmax f(9) paninit f(10) tiltmin f(11) tiltmax f(12) tiltinit f(13) lookat f(14)',
      ),
    ],
    {
      panorama: {
        method: 1,
        slit: 2,
        width: 3,
        height: 4,
        panFrames: 5,
        tiltFrames: 6,
        quality: 7,
        pan: { min: 8, max: 9, initial: 10 },
        tilt: { min: 11, max: 12, initial: 13 },
        lookAt: 14,
      },
    },
  ],
  [
    'Lght',
    3,
    'with a shadow map',
    [OBJECT, typed('w(Spot=4) w(Shadows=1) w(ShadowMap=2) res h(256)'), BEAM],
    { ...beam, type: { label: 'Spot' }, shadow: { resolution: 256 } },
  ],
  [
    'Lght',
    4,
    'without shadows',
    [OBJECT, typed('w(Local=2) w(NoShadows=0)'), BEAM],
    { ...object, ...beam },
  ],
  ['Lght', 3, 'ray-traced', [OBJECT, RAY_TRACED, BEAM], beam],
  [
    'Lght',
    4,
    'ray-traced, as real files have it',
    [OBJECT, typed('w(Local=2) w(Shadows=1) w(Raytraced=1) res h(128) sharp h(2)'), BEAM],
    { ...beam, shadow: { resolution: 128, sharpness: 2 } },
  ],
  [
    'Lght',
    7,
    'with a memory map',
    [
      OBJECT,
      typed('w(Projector=8) w(Shadows=1) w(MemoryMap=4) res h(512) sharp h(3) quality h(9)'),
      BEAM_7,
    ],
    {
      ...beam,
      shadow: { resolution: 512, sharpness: 3, quality: 9 },
      projector: 'C:\\my slide.bmp',
      skyType: 4,
    },
  ],
  [
    'Lght',
    7,
    'ray-traced',
    [OBJECT, typed('w(Area=16) w(Shadows=1) w(Raytraced=1)'), BEAM_7],
    { ...beam, shadow: { type: { label: 'Raytraced' } }, skyType: 4 },
  ],
  [
    'Lght',
    7,
    'ray-traced, with no slide',
    [OBJECT, RAY_TRACED, BEAM, '\nProject: ', path(''), typed('SkyType: h(0)')],
    { ...beam, skyType: 0 },
  ],
  [
    'Lght',
    5,
    'ray-traced, with no slide',
    [OBJECT, RAY_TRACED, BEAM, '\nProject: ', path('')],
    beam,
  ],
  [
    'Lght',
    7,
    'ray-traced, with sampling',
    [OBJECT, typed('w(Area=16) w(Shadows=1) w(Raytraced=1) sharp h(3) quality h(9)'), BEAM_7],
    { ...beam, shadow: { sharpness: 3, quality: 9 }, skyType: 4 },
  ],
  [
    'Mat1',
    5,
    'with no length before its path',
    [
      SURFACE,
      section('environment', 3),
      perEncoding('3d sky.bmp\nflags 3', typed('s(3d sky.bmp)')),
    ],
    { ...surface, environment: { path: '3d sky.bmp', flags: 3 } },
  ],
  [
    'Mat1',
    8,
    'with kd',
    [
      SURFACE,
      typed('kd f(0.7)'),
      section('bump', 2),
      path('b.bmp'),
      typed('offset f(1,2)  repeats f(3,4)  amp f(5)  flags 2'),
    ],
    {
      ...surface,
      diffuse: 0.7,
      bump: { path: 'b.bmp', offset: [1, 2], repeats: [3, 4], amplitude: 5, flags: 2 },
    },
  ],
  [
    'PrTx',
    1,
    'granite',
    [
      SURFACE,
      section('granite'),
      typed(
        'rgba1 f(1,0,0,1) rgba2 f(0,1,0,1)',
        'rgba3 f(0,0,1,1) rgba4 f(1,1,1,0)',
        'amount1 f(0.1) amount2 f(0.2) amount3 f(0.3) amount4 f(0.4)',
        'sharpness f(0.5) scale f(1,2,3) seed h(77)',
      ),
    ],
    {
      granite: {
        colors: [
          [1, 0, 0, 1],
          [0, 1, 0, 1],
          [0, 0, 1, 1],
          [1, 1, 1, 0],
        ],
        amounts: [0.1, 0.2, 0.3, 0.4],
        sharpness: 0.5,
        scale: [1, 2, 3],
        seed: 77,
      },
    },
  ],
  [
    'PrTx',
    1,
    'marble',
    [
      SURFACE,
      section('marble'),
      typed(
        'stonergba f(1,0,0,1)  veinrgba f(0,1,0,1)',
        'sharpness f(0.5)  scale f(1,2,3)',
        'turbulence h(6)  grain h(2)  seed h(77)',
      ),
    ],
    {
      marble: {
        stone: [1, 0, 0, 1],
        vein: [0, 1, 0, 1],
        sharpness: 0.5,
        scale: [1, 2, 3],
        turbulence: 6,
        grain: 2,
        seed: 77,
      },
    },
  ],
  [
    'PrTx',
    1,
    'wood',
    [
      SURFACE,
      section('wood'),
      typed(
        'springrgba f(1,0,0,1)  summerrgba f(0,1,0,1)',
        'ldratio f(0.1)  rdensity f(2)  rwidthvar f(0.3)  rshapevar f(0.4)',
        'center f(1,1,1)  scale f(1,2,3)',
        'grain h(4)  seed h(77)',
      ),
    ],
    {
      wood: {
        spring: [1, 0, 0, 1],
        summer: [0, 1, 0, 1],
        ratio: 0.1,
        ringDensity: 2,
        widthVariation: 0.3,
        shapeVariation: 0.4,
        scale: [1, 2, 3],
        grain: 4,
        seed: 77,
      },
    },
  ],
  ['MRec', 1, '', typed('Flags l(0) U f(0.1,0.2) V f(0.3,0.4)'), { u: [0.1, 0.2], v: [0.3, 0.4] }],
  [
    'PANT',
    1,
    '',
    typed('h(1) l(2 3 4)', 's(hull)', 'l(5)'),
    {
      painted: 1,
      savedTextures: 2,
      createdTextures: 3,
      uvCount: 4,
      texturePrefix: 'hull',
      faceCount: 5,
    },
  ],
  [
    'PhAn',
    2,
    'without friction',
    [BODY, typed('Active l(1)', 'NumFxPoints l(0)')],
    {
      rotationOrigin: [3, 0, 0],
      rotationAcceleration: [7, 0, 0],
      weight: 8,
      elasticity: 0.5,
      resistance: 9,
      active: 1,
      fixedPoints: [],
    },
  ],
  [
    'PhAn',
    4,
    '',
    [
      BODY,
      typed(
        'Friction f(0.25)',
        'Active l(5)',
        'NumFxPoints l(1)',
        'FxPoint f(1 2 3)',
        'FxJoint l(0)',
        'FxType l(1)',
      ),
    ],
    { friction: 0.25, active: 5, fixedPoints: [{ position: [1, 2, 3], joint: 0, type: 1 }] },
  ],
  [
    'PhAS',
    2,
    '',
    WORLD,
    {
      atmosphereThinning: 40,
      atmosphereDensity: 1.25,
      gravity: 981,
      attributes: 2,
      draw: 1,
      stepsPerFrame: 5,
    },
  ],
  [
    'PhAS',
    3,
    '',
    [WORLD, typed('SimulationTime l(12)', 'VisibleRes l(4)')],
    { seconds: 12, visibility: 4 },
  ],
  ['PhWd', 2, '', [PLACEMENT, typed('WindFlags l(5)')], { ...placement, flags: 5 }],
  [
    'Rads',
    1,
    '',
    typed(
      ...named(
        'Radiosity',
        'step l(8), quality l(5), tone mapping l(100), converged l(90), render every l(20)',
      ),
    ),
    { step: 8, quality: 5, toneMapping: 100, converged: 90, renderEvery: 20 },
  ],
  [
    'ROpt',
    2,
    'with NULs after its strings',
    [RENDERING, RENDER_STRINGS.map((line) => [typed(line), Uint8Array.of(0)]), RAYS],
    rendering,
  ],
  [
    'ROpt',
    5,
    '',
    [
      RENDERING,
      typed(...RENDER_STRINGS),
      RAYS,
      typed('Render quality l(128)', 'Render mode l(2)', 'Options2 lx(3)'),
    ],
    { ...rendering, quality: 128, mode: 2, options2: 3 },
  ],
  [
    'Seff',
    7,
    '',
    effects(...EFFECTS),
    {
      clouds: { 'Clouds color rgb': [13, 1, 2] },
      snow: { 'Snow near scale': 23 },
      enabled: { 'Enable postprocess': 58 },
    },
  ],
  [
    'Seff',
    7,
    'with a fog colour',
    effects(...EFFECTS.toSpliced(23, 0, 'Fog color rgb')),
    { fog: { 'Fog color rgb': [23, 1, 2] }, enabled: { 'Enable postprocess': 59 } },
  ],
  [
    'Scen',
    1,
    '',
    [objectName('Harbour'), typed('Selected s(Boat,1)')],
    { name: 'Harbour', selected: 'Boat,1' },
  ],
  [
    'Scen',
    2,
    '',
    [BACKDROP, FOG],
    {
      background: { color: [0, 0.5, 1, 1], map: 'a sky.bmp' },
      environment: { color: [1, 1, 0], map: '' },
      fog,
    },
  ],
  ...[0, 2, 6].map((extra): (typeof CASES)[0] => [
    'Scen',
    5,
    `with ${extra} bytes before the fog`,
    [BACKDROP, new Uint8Array(extra), FOG, FOG_LIMITS],
    { fog: { ...fog, max: 0.75, leastReflectivity: 0.25 } },
  ]),
  ['Vews', 4, '', [VIEWS, VIEW, EYES], { views: [view] }],
  [
    'Vews',
    5,
    '',
    [
      VIEWS,
      typed('GridSizeX hx(14)', 'GridSizeY hx(28)'),
      VIEW,
      typed('Grid setting hx(2)', 'Draw Flags hx(20)'),
      EYES,
    ],
    { gridSizeX: 20, gridSizeY: 40, views: [{ ...view, grid: 2, drawFlags: 32 }] },
  ],
];

describe.each(ENCODINGS)('the fields of chunks in %s', (encoding) => {
  it.each(CASES)('%s, version %i %s', (type, version, _, data, expected) => {
    const model = readDrafts(encoding, draft(type, version, data));
    expect(model.readFields(0)).toMatchObject(expected);
    expect(model.warnings.filter(({ code }) => code === 'damaged')).toEqual([]);
  });
});

it('has a case for every type but those with tests of their own', () => {
  const tested = new Set([...CASES.map(([type]) => type), 'Chan', 'ShBx', 'BitM', 'END']);
  expect(new Set(CHUNK_TYPES.keys())).toEqual(tested);
});
