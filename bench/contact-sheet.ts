import { writeFileSync } from 'node:fs';
import type { OpenedModel } from '../main/assets/open-model.ts';
import { drawThumbnail } from '../main/assets/thumbnail.ts';
import { encodePng } from '../main/images/codecs.ts';

const STYLE = `body { display: flex; flex-wrap: wrap; margin: 0; background: #dde; font: 9px sans-serif }
figure { width: 128px; height: 152px; margin: 0; overflow: hidden; overflow-wrap: anywhere }
img { display: block; width: 128px; height: 128px }`;

/** A web page of thumbnails, to look over many models at once. */
export class ContactSheet {
  private readonly figures: string[] = [];

  async add(name: string, model: OpenedModel): Promise<void> {
    const pixels = await drawThumbnail(model, 256);
    const source = pixels ? `data:image/png;base64,${encodePng(pixels).toString('base64')}` : '';
    const caption = name.replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`);
    this.figures.push(`<figure><img src="${source}" alt="">${caption}</figure>`);
  }

  write(path: string): void {
    const head = `<!doctype html><meta charset="utf-8"><style>${STYLE}</style>`;
    writeFileSync(path, [head, ...this.figures].join('\n'));
  }
}
