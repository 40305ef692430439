import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { pathsIn } from './arguments.ts';

it("finds paths and file URLs among Chromium's flags", () => {
  const argv = ['app', '--no-sandbox', 'models', 'file:///tmp/a%20b.cob', '/tmp/100%.cob'];
  expect(pathsIn(argv, false)).toEqual([resolve('models'), '/tmp/a b.cob', '/tmp/100%.cob']);
  expect(pathsIn(['electron', '-r', 'hook.js', '/source', '/tmp/a'], true)).toEqual(['/tmp/a']);
});
