import { once } from '../../../shared/once.ts';
import * as chunks from './scene-chunks.ts';
import type { StudioFile } from './studio-file.ts';
import type { Role, Tag } from './tags.ts';

const BODIES = { mesh: chunks.mesh, light: chunks.light, camera: chunks.camera };

export interface EditorObject {
  name: string;
  role: Role;
  chunk: number;
  /** The chunk of its mesh, light or camera. */
  body: number;
  hidden: boolean;
}

export function readObjects(file: StudioFile, editor: number | undefined): EditorObject[] {
  return file.children(editor, chunks.object).flatMap((chunk) =>
    (['mesh', 'light', 'camera'] as const).flatMap((role) =>
      file.children(chunk, BODIES[role]).map((body) => {
        const name = file.read(chunk, chunks.object)?.name ?? '';
        return { name, role, chunk, body, hidden: file.has(chunk, chunks.hidden) };
      }),
    ),
  );
}

/**
 * Names were cut to ten letters, so several objects may have the same. Their tags take them in the
 * file's order, and any further tag is an instance of the last.
 */
export function pairUp(tags: Tag[], objects: EditorObject[]): Map<Tag, EditorObject> {
  const namesakes = new Map<string, EditorObject[]>();
  for (const object of objects.toReversed()) {
    once(namesakes, `${object.role} ${object.name}`, () => []).push(object);
  }
  const pairs = new Map<Tag, EditorObject>();
  for (const tag of tags.toSorted((a, b) => a.chunk - b.chunk)) {
    const waiting = namesakes.get(`${tag.role} ${tag.object}`) ?? [];
    const object = waiting.length > 1 ? waiting.pop() : waiting[0];
    if (object) pairs.set(tag, object);
  }
  return pairs;
}
