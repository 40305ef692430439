import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import { openModel } from '../main/assets/open-model.ts';
import { convertModel } from '../main/export/convert-model.ts';
import { decodeImage } from '../main/images/codecs.ts';
import { CONVERSION_FORMATS, DEFAULT_CONVERSION } from '../shared/conversion.ts';
import { once } from '../shared/once.ts';
import { skipWithout } from './app.ts';
import { measureWithAssimp } from './assimp.ts';
import { corpusFolder } from './corpus.ts';
import { validatorErrors } from './glb.ts';

const CONVERSION = { ...DEFAULT_CONVERSION, size: 64 };
const UP = { glb: 1, gltf: 1, obj: 1, ply: 1, stl: 2, '3mf': 2 };
/** For the formats that say, the up axis and the unit in metres. */
const SOURCES = { cob: { up: 2, metres: 1 }, '3mf': { up: 2, metres: 0.001 }, c4d: { up: 1 } };
const TARGET_METRES = { glb: 1, gltf: 1, '3mf': 0.001 };

for (const name of ['real', 'specs', 'everyday']) {
  test(`exports all of the ${name} corpus to every target, and others read it back`, async () => {
    const folder = corpusFolder(name);
    skipWithout(spawnSync('assimp', ['version']).error && 'assimp');
    test.setTimeout(900_000);
    const expected = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
    const models = Object.keys(expected).filter((file) => !('refusal' in expected[file]));
    expect(models.length).toBeGreaterThan(0);

    const faults = [];
    // A model's ASCII and binary forms often give the same files, which need reading only once.
    const readings = new Map();
    for (const file of models) {
      const opened = await openModel(join(folder, file));
      const checks = CONVERSION_FORMATS.map(async (format) => {
        const { files } = await convertModel(opened, format, 'a model', CONVERSION);
        const { faults: own, measured } = await once(readings, digestOf(files), () => {
          const [path] = files.map(({ path, bytes }) =>
            save(test.info().outputPath(file, format, path), bytes),
          );
          return readBack(path, format);
        });
        const found = measured ? [...own, ...differences(measured, expected[file], format)] : own;
        faults.push(...found.map((fault) => `${file} as ${format}: ${fault}`));
      });
      await Promise.all(checks);
    }
    expect(faults).toEqual([]);
  });
}

function digestOf(files) {
  return files.map(({ path, bytes }) => `${path} ${hash('sha256', bytes)}`).join();
}

function save(path, bytes) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
  return path;
}

async function readBack(path, format) {
  if (format === 'png') {
    const { width, data } = decodeImage(readFileSync(path)).pixels;
    const isDrawn = width === CONVERSION.size && data.some((byte) => byte > 0);
    return { faults: isDrawn ? [] : ['a wrong picture'] };
  }
  if (format === 'usdz') {
    const stage = Buffer.from(unzipSync(readFileSync(path))['model.usda']).toString();
    const isSound = stage.includes('def Mesh') && !/NaN|Infinity|undefined/.test(stage);
    return { faults: isSound ? [] : ['no stage'] };
  }
  const invalid = format.startsWith('gl') ? await validatorErrors(path) : [];
  return { faults: invalid.map(({ code }) => code), measured: await measureWithAssimp(path) };
}

function* differences(measured, expected, format) {
  const { triangles } = measured;
  const missing = expected.triangles - triangles;
  // The corpus lets a triangulator drop corners that lie in a line, up to one in 200.
  if (missing < 0 || missing > expected.triangles / 200) {
    yield `${triangles} triangles, not ${expected.triangles}`;
  }

  const source = SOURCES[expected.format] ?? {};
  const scale = source.metres / TARGET_METRES[format] || 1;
  const tolerance = Math.max(expected.tolerance ?? 0, 5e-4);
  const { min, max } = expected.bounds;
  const sides = max.map((high, axis) => (high - min[axis]) * scale);
  const isNear = (a, b) => Math.abs(a - b) <= tolerance * Math.max(...sides);
  const [got, wanted] = [measured.extents, sides].map((it) => it.toSorted((a, b) => a - b));
  if (!got.every((side, i) => isNear(side, wanted[i]))) yield `measures ${got}, not ${wanted}`;
  if (source.up && !isNear(measured.extents[UP[format]], sides[source.up])) yield 'is not upright';

  const volume = expected.volume * scale ** 3;
  if (Math.abs(measured.volume / volume - 1) > Math.max(tolerance * 3, 2e-3)) {
    yield `has a volume of ${measured.volume}, not ${volume}`;
  }
}
