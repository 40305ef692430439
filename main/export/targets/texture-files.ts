import { once } from '../../../shared/once.ts';
import { fileNameOf } from '../../../shared/textures.ts';
import { withoutExtension } from '../../files/names.ts';
import { sha256 } from '../../files/sha256.ts';
import { encodePng } from '../../images/codecs.ts';
import type { Picture } from '../../images/picture.ts';
import { plainName } from './names.ts';
import type { OutputFile } from './target.ts';

/** The pictures that go beside a model. A path tells its bytes, so models can share a folder. */
export class TextureFiles {
  private readonly paths = new Map<Picture, string>();
  private readonly contents = new Map<string, Uint8Array>();

  pathOf(picture: Picture): string {
    // To take a JPEG's pixels here would decode it.
    const { name, original } = picture;
    return once(this.paths, picture, () =>
      this.add(name, original?.bytes ?? encodePng(picture.pixels), original?.mimeType),
    );
  }

  add(name: string, bytes: Uint8Array, mimeType = 'image/png'): string {
    const stem = plainName(withoutExtension(fileNameOf(name)), 'texture');
    const hash = sha256(bytes).slice(0, 12);
    const path = `textures/${stem}-${hash}.${mimeType === 'image/jpeg' ? 'jpg' : 'png'}`;
    // In one case only, or two names could be one file on some disks.
    this.contents.set(path.toLowerCase(), bytes);
    return path.toLowerCase();
  }

  files(): OutputFile[] {
    return [...this.contents].map(([path, bytes]) => ({ path, bytes }));
  }
}
