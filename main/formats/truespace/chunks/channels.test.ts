import { describe, expect, it } from 'vitest';
import { ENCODINGS, readDrafts, typed } from '../drafts.fixture.ts';
import { binaryOnly, perEncoding, type Field } from '../write/fields.ts';
import { draft } from '../write/file.ts';
import { shaders } from '../write/shaders.ts';

const SPLINE = 't f(0.1) c f(0.2) b f(0.3)';
const spline = [0.1, 0.2, 0.3];
const FILTER = typed(
  'mask h(1) filter area h(2) repeats h(3) ',
  'fore rgb f(1,0,0) back rgb f(0,0,1)',
  'size h(2) ',
);

/** The type, what follows it in the head, what follows each key's time, and the key's fields. */
const CASES: [string, string, Field, object][] = [
  ['Move', '', typed(`${SPLINE} position f(1 2 3) `), { spline, value: [1, 2, 3] }],
  ['Deform', 'point l(7)', typed(`${SPLINE} position f(1 2 3) `), { spline, value: [1, 2, 3] }],
  ['Vertex', 'vertex l(7)', typed(`${SPLINE} position f(1 2 3) `), { spline, value: [1, 2, 3] }],
  ['Rotate', '', typed(`${SPLINE} orientation f(1  0 0 0)`), { spline, value: [1, 0, 0, 0] }],
  [
    'Scale',
    '',
    [typed(SPLINE), perEncoding(' size 1 2 3 ', typed('f(1 9 9 9 9 2 9 9 9 9 3 9)'))],
    { value: [1, 2, 3] },
  ],
  ['Look', '', typed('look hx(1000) type hx(1) s(Boat>Mast)'), { look: 4096, target: 'Boat>Mast' }],
  [
    'Look',
    '',
    typed('look hx(2000) type hx(12) tension f(5) bias f(-1) bank f(0.5)'),
    { type: 18, tension: 5, bias: -1, bank: 0.5 },
  ],
  ['MatRect', '', typed('umin f(1) umax f(2) vmin f(3) vmax f(4) '), { u: [1, 2], v: [3, 4] }],
  ['LightColor', '', typed('color f(1,0.5,0)'), { color: [1, 0.5, 0] }],
  [
    'Fog',
    '',
    perEncoding(' fog 1 near 2 far 3 max 0.5\n\trgb 1,0,1 ', typed('h(1) f(1 0 1 2 3 0.5)')),
    { enabled: 1, near: 2, far: 3, max: 0.5, color: [1, 0, 1] },
  ],
  [
    'GlobalEnv',
    '',
    perEncoding(
      ' globalenviron: a b.bmp flags 1 \n\trgb 1,0,1 ',
      typed('f(1 0 1) h(1) s(a b.bmp)'),
    ),
    { map: 'a b.bmp', flags: 1, color: [1, 0, 1] },
  ],
  [
    'Background',
    '',
    perEncoding(' background:  flags 0 \n\trgb 1,0,1 alpha 0.5 ', typed('f(1 0 1 0.5) h(0) s()')),
    { map: '', color: [1, 0, 1], alpha: 0.5 },
  ],
  ['Raytrace', '', typed('raytrace h(1) min_ks f(0.25) '), { enabled: 1, leastReflectivity: 0.25 }],
  [
    'PluginFilter',
    '',
    [' plugin: Blur ', FILTER, perEncoding('7 9', Uint8Array.of(7, 9))],
    { mask: 1, area: 2, repeats: 3, foreground: [1, 0, 0], background: [0, 0, 1], size: 2 },
  ],
  [
    'Nail',
    '',
    typed('object s(Left foot) position f(1 2 3) '),
    { object: 'Left foot', position: [1, 2, 3] },
  ],
  [
    'Joint',
    '',
    typed('RotX f(1) RotY f(2) RotZ f(3) TransX f(4) TransY f(5) TransZ f(6)'),
    { RotX: 1, RotY: 2, RotZ: 3, TransX: 4, TransY: 5, TransZ: 6 },
  ],
  [
    'ShaderBox',
    '',
    shaders({ color: { name: 'plain' } }).data,
    { shaders: [{ name: 'plain' }, {}, {}, {}] },
  ],
];

describe.each(ENCODINGS)('the fields of channels in %s', (encoding) => {
  const fieldsOf = (type: string, rest: Field, version = 9) =>
    readDrafts(
      encoding,
      draft('Chan', version, [typed('Name s(Global)', `type ${type}`), rest]),
    ).readFields(0);

  it.each(CASES)('decodes %s keys', (type, index, key, expected) => {
    const keys = [0, 15].map((time) => [typed(`time f(${time}) acc f(0)`), key]);
    const fields = fieldsOf(`s(${type})`, [typed(index, 'flags hx(21) frames h(2)'), keys]);
    expect(fields).toMatchObject({
      type,
      flags: 0x21,
      keys: [
        { time: 0, ...expected },
        { time: 15, ...expected },
      ],
    });
    expect(fields?.index).toBe(index ? 7 : undefined);
  });

  it.each(['', SPLINE])('reads linear keys whose spline parameters are "%s"', (parameters) => {
    const keys = [1, 2].map((it) =>
      typed(`time f(${it}) acc f(0) ${parameters} position f(${it} 0 0)`),
    );
    const fields = fieldsOf('s(Move)', [typed('flags hx(0) frames h(2)'), keys]);
    expect(fields).toMatchObject({ keys: [{ value: [1, 0, 0] }, { value: [2, 0, 0] }] });
  });

  it.each(['', 'f(4)', 'f(4 0)'])('reads Invisible keys whose time in binary is "%s"', (time) => {
    const keys = ['BEGIN=1000', 'END=2000'].map((it) => [
      '\ntime 4',
      binaryOnly(typed(time)),
      typed(`invisible w(${it}) `),
    ]);
    const fields = fieldsOf('s(Invisible)', [typed('flags hx(0) frames h(2)'), keys]);
    expect(fields).toMatchObject({ keys: [{ invisible: 'BEGIN' }, { invisible: 'END' }] });
  });

  it('names a type that an old file stores as a number', () => {
    const fields = fieldsOf('h(5)', typed('point l(3)', 'flags hx(0) frames h(0)'), 4);
    expect(fields).toMatchObject({ type: 'Deform', index: 3 });
  });

  it.each(['Trees:Sway', '3D_x:Sway'])(
    'gives the head of the plug-in channel %s, whose keys are private',
    (type) => {
      const fields = fieldsOf(`s(${type})`, typed('owner l(3)', 'flags hx(0) frames h(1)', 'l(9)'));
      expect(fields).toEqual({ name: 'Global', type, index: 3, flags: 0, keyCount: 1 });
    },
  );
});
