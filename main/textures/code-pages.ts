// Most formats don't say how their text is encoded, so readers take what is not UTF-8 for
// Windows-1252. Only the files that are there can tell which code page a name was really saved in.
import { once } from '../../shared/once.ts';
import { decodeText } from '../formats/text.ts';

const CODE_PAGES = [
  ...[1251, 1250, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((number) => `windows-${number}`),
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
];
const BEYOND_ASCII = /\P{ASCII}/u;
/** What takes more than two bytes in UTF-8. */
const LONG_IN_UTF8 = /[\u0800-\uffff]/;
/** What a decoder gives for bytes that its code page has no character for. */
const NO_CHARACTER = /[\p{Cc}\p{Co}\ufffd]/u;

/** Windows-1252 differs from Latin-1 only in these 32 bytes. */
const WESTERN_BYTES = new Map(
  Array.from({ length: 32 }, (_, i) => [decodeText(Uint8Array.of(0x80 + i)), 0x80 + i]),
);

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

/** What else the bytes of a text may have meant. Nothing for ASCII, which all code pages share. */
export function recodingsOf(text: string): string[] {
  if (!BEYOND_ASCII.test(text)) return [];
  return [...new Set(readingsOf(text))].filter((it) => it !== text && !NO_CHARACTER.test(it));
}

function readingsOf(text: string): string[] {
  const bytes = [...text].map((it) => WESTERN_BYTES.get(it) ?? it.charCodeAt(0));
  if (bytes.every((byte) => byte <= 0xff)) {
    return CODE_PAGES.map((codePage) => decode(Uint8Array.from(bytes), codePage));
  }
  // Many short Chinese names are valid UTF-8 by chance: 木头 in GBK reads as ľͷ.
  return LONG_IN_UTF8.test(text) ? [] : [decode(Buffer.from(text), 'gbk')];
}

function decode(bytes: Uint8Array, codePage: string): string {
  return once(decoders, codePage, () => new TextDecoder(codePage)).decode(bytes);
}
