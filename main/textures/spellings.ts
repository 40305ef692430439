// The paths that the text of a reference may mean.
import { isAbsolute, resolve } from 'node:path';
import { recodingsOf } from './code-pages.ts';

/** All have forward slashes. */
export function spellingsOf(reference: string): string[] {
  return [...statedSpellings(reference), ...recodedSpellings(reference)];
}

/** As it is stored first, and then taken as a URI. */
export function statedSpellings(reference: string): string[] {
  const address = addressOf(reference);
  return asPaths([reference, address, percentDecoded(address)]);
}

/** Without quotes and escapes. */
export function plainSpelling(reference: string): string {
  return statedSpellings(reference).at(-1) ?? '';
}

/** As other code pages read it. In some, what looked like a backslash is half of a character. */
export function recodedSpellings(reference: string): string[] {
  const address = addressOf(reference);
  return asPaths([...new Set([address, percentDecoded(address)])].flatMap(recodingsOf));
}

function addressOf(reference: string): string {
  const trimmed = reference.trim().replace(/^"(.*)"$/s, '$1');
  return /^(https?|ftp):/i.test(trimmed) ? trimmed.replace(/[?#].*/s, '') : trimmed;
}

function asPaths(texts: string[]): string[] {
  return [...new Set(texts.map((it) => withoutFileScheme(it.replaceAll('\\', '/'))))];
}

/** A stray percent sign stays. Bytes that are not UTF-8 are taken as Latin-1. */
export function percentDecoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Buffer.from(escapes.replaceAll('%', ''), 'hex');
    const decoded = bytes.toString();
    return decoded.includes('\ufffd') ? bytes.toString('latin1') : decoded;
  });
}

/** What names a host keeps its two slashes, and so stays a network path. */
function withoutFileScheme(path: string): string {
  return path
    .replace(/^file:(\/\/localhost)?\/*([a-z])[:|](?=\/)/i, '$2:')
    .replace(/^file:(\/\/(localhost)?(?=\/)|\/\/(?=\.\.?\/))?/i, '');
}

/** A colon ends a drive's name, or an Amiga volume's, and separates folders on an old Mac. */
export function splitPath(path: string): string[] {
  return path.split(/[\\/:]/).filter((part) => part !== '' && part !== '.');
}

/** Gives nothing for a URL, a network path or another system's drive: those are only names. */
export function asWritten(folder: string, spelling: string): string | undefined {
  const isForeign = spelling.startsWith('//') || (/^\w+:/.test(spelling) && !isAbsolute(spelling));
  return isForeign ? undefined : resolve(folder, spelling);
}
