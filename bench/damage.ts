import { globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { formatCount } from '../shared/wording.ts';
import { mayBeModel } from '../main/formats/registry.ts';
import { secondsOf, type Benchmark } from './benchmark.ts';
import { corpusFolder } from './corpus.ts';
import { chance } from './generated-models.ts';
import { serve } from './served-library.ts';

const CORRUPT_BYTES = 12;
/** These blame the program, and say nothing of the file. */
const NO_REASON = new Set(['internal', 'crashed', 'timeout', 'engine-unavailable']);

export const damage: Benchmark = async ({ folder, scaled }) => {
  const [tree, count] = [join(folder, 'models'), scaled(1500)];
  const sources = globSync(join(corpusFolder(), '..', '**', '*.*'))
    .filter(mayBeModel)
    .sort();
  mkdirSync(tree);
  for (let serial = 0; serial < count; serial++) {
    const source = sources[serial % sources.length];
    writeFileSync(join(tree, serial + extname(source)), damaged(readFileSync(source), serial));
  }

  await using engine = await serve(join(folder, 'library'));
  const value = await secondsOf(() => engine.index(tree));
  const cards = await engine.cards(await engine.find(''));
  const unexplained = cards.filter(
    ({ status, error }) =>
      !['ok', 'warning'].includes(status) && (!error?.message || NO_REASON.has(error.code)),
  );
  const detail = Object.entries(Object.groupBy(cards, ({ status }) => status))
    .map(([status, alike]) => `${alike.length} ${status}`)
    .concat(`${count - cards.length} no model`)
    .join(', ');
  const work = `Index ${formatCount(count)} cut and corrupted files`;
  return [
    { work, value, unit: ' s', atMost: 60, detail },
    {
      work: 'Of those, failed without a reason',
      value: unexplained.length,
      unit: '',
      atMost: 0,
      detail: unexplained[0] && `${unexplained[0].name}: ${unexplained[0].error?.message}`,
    },
  ];
};

function damaged(bytes: Buffer, serial: number): Buffer {
  const place = (salt: number): number => Math.floor(chance(serial, salt) * bytes.length);
  if (chance(serial, 0) < 0.5) return bytes.subarray(0, place(1));
  for (let salt = 2; salt < 2 + CORRUPT_BYTES; salt++)
    bytes[place(salt)] = chance(serial, salt + CORRUPT_BYTES) * 256;
  return bytes;
}
