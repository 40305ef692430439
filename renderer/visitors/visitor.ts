import { succeeded } from '../../shared/answer.ts';
import type { OpenedModel } from '../../shared/desktop.ts';
import { LIMITS } from '../../shared/limits.ts';
import { VitrineError } from '../../shared/problem.ts';
import { formatBytes } from '../../shared/wording.ts';
import { fetchOrExplain } from '../engine/api.ts';

export type Part = 'summary' | 'preview' | 'animation';

/** A model that is looked at without being added to the library. */
export interface Visitor {
  name: string;
  /** A browser doesn't tell it. */
  path?: string;
  fetch(part: Part, signal: AbortSignal): Promise<Response>;
}

export function openedVisitor({ name, path, summaryUrl, previewUrl }: OpenedModel): Visitor {
  const urls = {
    summary: summaryUrl,
    preview: previewUrl,
    animation: `${previewUrl}?animation=true`,
  };
  return { name, path, fetch: (part, signal) => succeeded(fetchOrExplain(urls[part], { signal })) };
}

/** All that came with it is sent too, since its textures and materials may be among that. */
export function uploadedVisitor(model: File, company: File[]): Visitor {
  return {
    name: model.name,
    async fetch(part, signal) {
      if (company.reduce((sum, { size }) => sum + size, 0) > LIMITS.uploadBytes) {
        const message = `A browser can show at most ${formatBytes(LIMITS.uploadBytes)} at once. Add the folder instead.`;
        throw new VitrineError('too-large', message);
      }
      const body = new FormData();
      for (const file of [model, ...company.filter((it) => it !== model)])
        body.append('file', file);
      return succeeded(fetchOrExplain(`/api/uploads/${part}`, { method: 'POST', body, signal }));
    },
  };
}
