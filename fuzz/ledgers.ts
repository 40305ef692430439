// What an export finds in its destination from earlier ones, which anyone may have edited.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ledger, LEDGER_FILE } from '../main/export/batch/ledger.ts';
import { manifestText } from '../main/export/batch/manifest.ts';
import { WORK_FOLDER } from './corpus.ts';

const folder = join(WORK_FOLDER, 'destination');
mkdirSync(folder, { recursive: true });

export async function tryLedger(input: Buffer): Promise<void> {
  manifestText(new Map([['a.cob', '0'.repeat(64)]]), input.toString());
  writeFileSync(join(folder, LEDGER_FILE), input);
  const ledger = await Ledger.read(folder);
  for (const { source, output } of ledger.entries()) {
    ledger.originOf(output);
    ledger.stampOf(source, output);
  }
  ledger.compact();
}
