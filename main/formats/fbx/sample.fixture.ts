import { pngFile, plain, RED } from '../../images/pictures.fixture.ts';
import { block, entry } from './records.fixture.ts';
import { doubles, FbxScene, FOLD, ints, layer, TRIANGLE } from './scene.fixture.ts';

/** Five triangles, with a little of everything that the version has. */
export function sampleScene(version = 7400): FbxScene {
  const scene = new FbxScene(version);
  scene.before.push(block('GlobalSettings', [], scene.properties({ UnitScaleFactor: 2.54 })));
  const { node, geometry } = scene.mesh(
    'Tür "A": {1}; x',
    [
      ...FOLD,
      layer('Normal', 'ByPolygon', doubles('Normals', [0, 0, 1, 1, 0, 0])),
      layer(
        'UV',
        'ByVertice',
        doubles('UV', [0, 0, 0.5, 2.5e-7]),
        ints('UVIndex', [0, 1, 1, 0, 0, 0]),
      ),
      layer('Color', 'AllSame', doubles('Colors', [1, 0.5, 0, 1])),
      layer('Material', 'ByPolygon', ints('Materials', [1, 0])),
    ],
    { 'Lcl Translation': [1.5, -2, 3e-2], 'Lcl Rotation': [10, 20, 30] },
  );
  scene.mesh('Plain', TRIANGLE, { GeometricScaling: [1, 2, 3] }, node);
  scene.material(node, 'Red', { DiffuseColor: [1, 0, 0] });
  const texture = scene.texture(scene.material(node, 'Oak'), 'DiffuseColor', 'maps\\oak.png');
  scene.connect(
    scene.add('Video', 'Oak', 'Clip', {}, entry('Content', pngFile(plain(RED)))),
    texture,
  );
  const bone = scene.node('Bone', {}, undefined, 'LimbNode');
  scene.skin(geometry, [{ bone, weights: [1, 1, 0.5] }]);
  if (version < 7000) return scene;

  const channel = scene.add('Deformer', 'Bulge', 'BlendShapeChannel');
  scene.connect(channel, scene.connect(scene.add('Deformer', '', 'BlendShape'), geometry));
  const moves = [ints('Indexes', [2]), doubles('Vertices', [0, 0, 1])];
  scene.connect(scene.add('Geometry', 'Bulge', 'Shape', {}, ...moves), channel);
  const base = scene.layer(scene.stack('Wave'));
  const keys: [number, number][] = [
    [0, 0],
    [0.25, 90],
  ];
  scene.animate(base, bone, 'Lcl Rotation', { Z: { keys, flags: 0x408, data: [10, -5, 0] } });
  scene.animate(base, channel, 'DeformPercent', { DeformPercent: { keys } });
  return scene;
}
