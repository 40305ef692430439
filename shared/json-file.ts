import { VitrineError } from './problem.ts';

/** As an editor or PowerShell saves it. Another code page would give names with the wrong letters. */
export function parseJsonFile(name: string, bytes: Uint8Array): unknown {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (error) {
    const fault =
      error instanceof SyntaxError
        ? `is not JSON: ${error.message}`
        : 'is not Unicode text. Choose a file that Vitrine exported, or save this one as UTF-8.';
    throw new VitrineError('damaged', `${name} ${fault}`);
  }
}
