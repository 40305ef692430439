import { READERS } from '../../main/formats/registry.ts';
import { unreadFormats } from '../../main/formats/unread/reader.ts';

/** The names that Linux desktops have for these. The rest get one from their extension. */
const MIME_TYPES: Record<string, string> = {
  '3ds': 'image/x-3ds',
  '3mf': 'model/3mf',
  dae: 'model/vnd.collada+xml',
  glb: 'model/gltf-binary',
  gltf: 'model/gltf+json',
  obj: 'model/obj',
  stl: 'model/stl',
};

/** The kinds of file that Vitrine offers to open: those that it can show. */
export const MODEL_TYPES = READERS.filter(
  (reader) => !unreadFormats.some((unread) => unread === reader),
).flatMap(({ title, extensions }) =>
  extensions.map((extension) => {
    const ext = extension.slice(1);
    const mimeType = MIME_TYPES[ext] ?? `model/x-${ext}`;
    return { ext, name: `${title} model`, description: `${title} model`, mimeType };
  }),
);
