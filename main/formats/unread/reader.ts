import type { UnreadFormat } from '../../../shared/unread-formats.ts';
import { UnreadModel, type Reader } from '../reader.ts';

export const unreadFormats: Reader<UnreadFormat>[] = [
  {
    format: 'blend',
    title: 'Blender',
    version: 0,
    extensions: ['.blend'],
    sharesExtensions: false,
    sniff: () => false,
    accepts: () => true,
    read: () => Promise.reject(new UnreadModel("Vitrine can't read Blender files.")),
  },
];
