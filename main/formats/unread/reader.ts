import { UNREAD_TITLES, type UnreadFormat } from '../../../shared/unread-formats.ts';
import { UnreadModel, type Reader } from '../reader.ts';
import { latin1 } from '../text.ts';
import { blendReader } from './blend.ts';
import { UNREAD_KINDS, type UnreadKind } from './catalogue.ts';

export const unreadFormats: Reader<UnreadFormat>[] = [
  blendReader,
  ...Object.entries(UNREAD_KINDS).map(([format, kind]) => listerOf(format as UnreadFormat, kind)),
];

function listerOf(format: UnreadFormat, kind: UnreadKind): Reader<UnreadFormat> {
  const { extensions, opener, signature, onlyIf } = kind;
  const title = UNREAD_TITLES[format];
  const advice = `Open it in ${opener}, and export it from there as glTF, FBX, OBJ or STL.`;
  return {
    format,
    title,
    version: 1,
    extensions,
    sharesExtensions: onlyIf !== undefined,
    sniff: (head) => signature?.test(startOf(head)) ?? false,
    accepts: (head) => onlyIf?.test(startOf(head)) ?? true,
    read() {
      throw new UnreadModel(`Vitrine lists ${title} files, but can't read them. ${advice}`);
    },
  };
}

/** One character for each byte, unless a byte order mark says that the file is text. */
function startOf(head: Uint8Array): string {
  const start = latin1(head);
  const isUtf16 = /^(\xff\xfe[^\xff]|\xfe\xff)/.test(start);
  return isUtf16 ? start.slice(2).replaceAll('\0', '') : start.replace(/^\xef\xbb\xbf/, '');
}
