import type { UnreadFormat } from '../../../shared/unread-formats.ts';

export interface UnreadKind {
  extensions: string[];
  /** A program that can save it as something that Vitrine reads. */
  opener: string;
  /** How its files start, where no others start so. It tells a file that has the wrong name. */
  signature?: RegExp;
  /** Where files that are no models have these extensions too: what the start of a model holds. */
  onlyIf?: RegExp;
}

const CONVERTER = 'Blender or another converter';
const CAD = 'FreeCAD or another CAD program';

/** For a format that shares its extensions, and has a signature. */
const signed = (signature: RegExp): Partial<UnreadKind> => ({ signature, onlyIf: signature });

export const UNREAD_KINDS: Record<Exclude<UnreadFormat, 'blend'>, UnreadKind> = {
  // PaperPort's scans are .max too.
  max: { extensions: ['.max'], opener: '3ds Max', onlyIf: /^\xd0\xcf.\xe0/s },
  maya: {
    extensions: ['.ma', '.mb'],
    opener: 'Maya',
    ...signed(/^(\/\/Maya ASCII|FOR4.{4}Maya|FOR8.{12}Maya)/s),
  },
  lwo: { extensions: ['.lwo'], opener: 'LightWave', signature: /^FORM.{4}LW(O[B23]|LO)/s },
  lws: { extensions: ['.lws'], opener: 'LightWave', signature: /^LWSC\s/ },
  lxo: { extensions: ['.lxo'], opener: 'Modo', signature: /^FORM.{4}LXOB/s },
  // Source code for AMD's graphics cards is .hip too. A scene is a cpio archive, or a relative.
  houdini: {
    extensions: ['.hip', '.hipnc', '.hiplc'],
    opener: 'Houdini',
    onlyIf: /^(070707|Hou[NL]C)/,
  },
  zbrush: { extensions: ['.ztl', '.zpr'], opener: 'ZBrush' },
  // Skia's recordings are .skp too.
  skp: { extensions: ['.skp'], opener: 'SketchUp', onlyIf: /S\0k\0e\0t\0c\0h\0U\0p|SketchUp/ },
  '3dm': { extensions: ['.3dm'], opener: 'Rhino', signature: /^3D Geometry File Format/ },
  rosetta: { extensions: ['.rsscn', '.rsobj'], opener: 'trueSpace' },
  imagine: { extensions: ['.iob', '.tddd'], opener: 'Imagine', ...signed(/^FORM.{4}TDDD/s) },
  poser: { extensions: ['.pz3', '.pzz', '.pp2', '.ppz'], opener: 'Poser' },
  bryce: { extensions: ['.br4', '.br5', '.br6', '.br7', '.obp'], opener: 'Bryce' },
  an8: { extensions: ['.an8'], opener: 'Anim8or' },
  wings: { extensions: ['.wings'], opener: 'Wings 3D' },
  // Sibelius's scores are .sib too.
  sib: { extensions: ['.sib'], opener: 'Silo', onlyIf: /^(SIBh|HEAD)/ },
  mqo: { extensions: ['.mqo', '.mqoz'], opener: 'Metasequoia' },
  ac: { extensions: ['.ac'], opener: 'AC3D', ...signed(/^AC3D[a-f]\s/) },
  ms3d: { extensions: ['.ms3d'], opener: 'MilkShape 3D', signature: /^MS3D0{6}/ },
  vox: { extensions: ['.vox'], opener: 'MagicaVoxel', ...signed(/^VOX .{4}MAIN/s) },

  usd: {
    extensions: ['.usd', '.usda', '.usdc', '.usdz'],
    opener: 'Blender',
    signature: /^(#usda \d|PXR-USDC)/,
  },
  abc: { extensions: ['.abc'], opener: 'Blender', onlyIf: /^(Ogawa|\x89HDF)/ },
  vrml: { extensions: ['.wrl', '.wrz', '.vrml'], opener: CONVERTER, signature: /^#VRML V/ },
  x3d: { extensions: ['.x3d', '.x3dv', '.x3db', '.x3dz'], opener: CONVERTER },
  ase: { extensions: ['.ase'], opener: CONVERTER, ...signed(/^\s*\*3DSMAX_ASCIIEXPORT/) },
  amf: { extensions: ['.amf'], opener: 'a slicer', onlyIf: /^PK|<amf\b/i },
  off: { extensions: ['.off'], opener: 'MeshLab', onlyIf: /^(ST)?C?N?4?n?OFF\s+(#|\d|BINARY)/m },
  ogex: { extensions: ['.ogex'], opener: CONVERTER },
  u3d: { extensions: ['.u3d'], opener: CONVERTER },

  x: { extensions: ['.x'], opener: CONVERTER, ...signed(/^xof \d{4}(txt|bin|[tb]zip)/) },
  mdl: { extensions: ['.mdl'], opener: CONVERTER, onlyIf: /^(IDPO|IDST|MDL[2-7X])/ },
  quake: {
    extensions: ['.md2', '.md3', '.mdc', '.md5mesh'],
    opener: CONVERTER,
    ...signed(/^(IDP[23C].\0\0\0|\s*MD5Version \d)/s),
  },
  smd: { extensions: ['.smd'], opener: CONVERTER, onlyIf: /^version \d\s+nodes\b/m },
  b3d: { extensions: ['.b3d'], opener: CONVERTER, onlyIf: /^BB3D/ },
  iqm: { extensions: ['.iqm'], opener: CONVERTER, signature: /^INTERQUAKEMODEL\0/ },
  mmd: { extensions: ['.pmx', '.pmd'], opener: CONVERTER, onlyIf: /^(PMX |Pmd)/ },

  dxf: { extensions: ['.dxf'], opener: CAD },
  dwg: { extensions: ['.dwg'], opener: 'AutoCAD' },
  step: { extensions: ['.step', '.stp'], opener: CAD, onlyIf: /ISO-10303-21\s*;/ },
  iges: { extensions: ['.iges', '.igs'], opener: CAD },
  // The C++ modules that Microsoft's compiler builds are .ifc too.
  ifc: { extensions: ['.ifc'], opener: CAD, onlyIf: /ISO-10303-21\s*;/ },
  jt: { extensions: ['.jt'], opener: 'a CAD program', onlyIf: /^Version \d/ },
  solidworks: { extensions: ['.sldprt', '.sldasm'], opener: 'SolidWorks' },
  inventor: { extensions: ['.ipt', '.iam'], opener: 'Inventor', onlyIf: /^\xd0\xcf.\xe0/s },
  catia: { extensions: ['.catpart', '.catproduct'], opener: 'CATIA' },
  fusion: { extensions: ['.f3d', '.f3z'], opener: 'Fusion' },
  freecad: { extensions: ['.fcstd'], opener: 'FreeCAD' },
};
