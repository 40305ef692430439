import type { OpenedModel } from '../../shared/desktop.ts';
import { desktop } from '../engine/desktop.ts';
import { focusGrid } from '../focus.ts';
import { addFolder } from '../folders/roots.ts';
import { inspected } from '../state/inspected.svelte.ts';
import { showHint } from '../state/notices.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { selection } from '../state/selection.svelte.ts';
import { openedVisitor, uploadedVisitor, type Visitor } from './visitor.ts';

const COMPANION = /\.(mtl|bin|ktx2|png|jpe?g|webp|gif|bmp|tga|tiff?|dds|pcx|iff|psd|txt)$/i;

/** Models that were dropped on the window, or opened from the file manager. */
class Visitors {
  shown = $state.raw<Visitor[]>([]);

  /** One that the library has is shown there, with its tags and repairs. */
  receive(opened: OpenedModel[]): void {
    const models = withoutCompanions(opened);
    const [{ asset }] = models;
    if (asset === undefined || models.length > 1) {
      this.shown = models.map(openedVisitor);
      return;
    }
    this.shown = [];
    if (!results.assets.includes(asset) || results.showsImages) results.showAll();
    selection.choose(asset, results.assets);
    inspected.isEnlarged = true;
    focusGrid();
  }

  async drop({ files, items }: DataTransfer): Promise<void> {
    if (desktop) {
      for (const folder of await desktop.openDropped([...files])) await addFolder(folder);
    } else if ([...items].some((item) => item.webkitGetAsEntry()?.isDirectory)) {
      showHint('A browser doesn\'t tell where a dropped folder is. Use "Add a folder".');
    } else {
      this.upload([...files]);
    }
  }

  async pick(): Promise<void> {
    if (desktop) return desktop.pickModels();
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    input.onchange = () => this.upload([...(input.files ?? [])]);
    input.click();
  }

  private upload(files: File[]): void {
    this.shown = withoutCompanions(files).map((file) => uploadedVisitor(file, files));
  }
}

/** If nothing else came, they stay, so that the engine says why they are no models. */
function withoutCompanions<T extends { name: string }>(files: T[]): T[] {
  const models = files.filter(({ name }) => !COMPANION.test(name));
  return models.length > 0 ? models : files;
}

export const visitors = new Visitors();
