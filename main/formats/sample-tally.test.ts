import { afterEach, describe, expect, it, vi } from 'vitest';
import { LIMITS } from '../../shared/limits.ts';
import { animation, colladaFile, geometry, SHOWN } from './collada/document.fixture.ts';
import { readAs } from './context.fixture.ts';
import { doubles, FbxScene, ints, TRIANGLE } from './fbx/scene.fixture.ts';

afterEach(() => vi.restoreAllMocks());

const SECONDS = [...Array(10).keys()];

/** Each has so many animations, of ten keys each. */
const MODELS = {
  FBX(count) {
    const scene = new FbxScene();
    const { node } = scene.mesh('A', TRIANGLE);
    for (let take = 0; take < count; take++) {
      const X = { keys: SECONDS.map((it) => [it, it]) };
      scene.animate(scene.layer(scene.stack(`Take ${take}`)), node, 'Lcl Translation', { X });
    }
    return scene.read();
  },
  Collada(count) {
    const keys = { INPUT: SECONDS.join(' '), OUTPUT: SECONDS.join(' ') };
    const clip = '<animation_clip><instance_animation url="#a"/></animation_clip>';
    const clips = `<library_animation_clips>${clip.repeat(count)}</library_animation_clips>`;
    const node = `<node id="n"><translate sid="move">0 0 0</translate>${SHOWN}</node>`;
    return readAs(
      'a.dae',
      colladaFile(geometry() + animation('a', 'n/move.X', keys) + clips, node),
    );
  },
};

describe.each(Object.keys(MODELS))('the samples of %s', (format) => {
  const decodeAll = ({ animations }) => animations.map((it) => it.decode(() => {}));

  it('may reach the limit, however often they are decoded', async () => {
    vi.spyOn(LIMITS, 'curveSamples', 'get').mockReturnValue(30);
    const model = await MODELS[format](3);
    decodeAll(model);
    expect(decodeAll(model).map(([{ times }]) => times.length)).toEqual([10, 10, 10]);
  });

  it('are refused by name when all animations together pass it', async () => {
    vi.spyOn(LIMITS, 'curveSamples', 'get').mockReturnValue(30);
    const model = await MODELS[format](4);
    expect(() => decodeAll(model)).toThrow('limit of 30 samples of animation curves');
  });
});

it('counts every morph at the keys of every other', () => {
  vi.spyOn(LIMITS, 'curveSamples', 'get').mockReturnValue(100);
  const scene = new FbxScene();
  const deformer = scene.add('Deformer', 'Face', 'BlendShape');
  scene.connect(deformer, scene.mesh('A', TRIANGLE).geometry);
  const layer = scene.layer(scene.stack('Talk'));
  for (let morph = 0; morph < 4; morph++) {
    const channel = scene.add('Deformer', `${morph}`, 'BlendShapeChannel', { DeformPercent: 0 });
    const offsets = [ints('Indexes', [1]), doubles('Vertices', [0, 1, 0])];
    scene.connect(channel, deformer);
    scene.connect(scene.add('Geometry', `${morph}`, 'Shape', {}, ...offsets), channel);
    const keys = SECONDS.map((it) => [it + morph / 4, it]);
    scene.animate(layer, channel, 'DeformPercent', { DeformPercent: { keys } });
  }
  expect(() => scene.read().animations[0].decode(() => {})).toThrow('limit of 100 samples');
});
