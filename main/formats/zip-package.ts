import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { LIMITS } from '../../shared/limits.ts';
import { VitrineError, type Warning } from '../../shared/problem.ts';
import { formatBytes } from '../../shared/wording.ts';
import { asBuffer } from '../files/as-buffer.ts';
import { nameKey } from '../files/names.ts';
import { readDirectory, type ZipEntry } from '../files/zip-directory.ts';
import { unpackEntry } from '../files/zip-entry.ts';
import { salvageEntries } from '../files/zip-salvage.ts';

/** A model that is a ZIP archive of parts, which name each other by URI. */
export class ZipPackage {
  /** As stored, in the archive's order. */
  readonly names: string[];
  /** The damage that has been met so far. */
  readonly warnings: Warning[] = [];
  private readonly archive: Buffer;
  private readonly entries: ReadonlyMap<string, ZipEntry | Buffer>;
  private readonly namesByKey: Map<string, string>;
  /** The limit on one file's growth holds for the sum too, or many small parts would be a bomb. */
  private readonly mostBytes: number;
  private unpackedBytes = 0;

  constructor(bytes: Uint8Array) {
    this.archive = asBuffer(bytes);
    this.mostBytes = Math.max(LIMITS.archiveAnyRatioBytes, bytes.length * LIMITS.archiveRatio);
    this.entries = this.list();
    this.names = [...this.entries.keys()];
    this.namesByKey = new Map(this.names.map((name) => [keyOf(name), name]));
  }

  /** The name of the part that a URI means, in any case, and with either percent-encoded or not. */
  find(uri: string, fromPart = ''): string | undefined {
    const path = uri.trim().replaceAll('\\', '/');
    const folder = path.startsWith('/') ? '/' : posix.dirname(fromPart);
    const name = posix.join('/', folder, path).slice(1);
    return this.entries.has(name) ? name : this.namesByKey.get(keyOf(name));
  }

  /** Gives nothing for a part that is absent, and nothing but a warning for a corrupt one. */
  read(name: string | undefined): Buffer | undefined {
    const entry = name === undefined ? undefined : this.entries.get(name);
    if (!entry || Buffer.isBuffer(entry)) return entry;
    try {
      const bytes = unpackEntry(this.archive, entry);
      this.unpackedBytes += bytes.length;
      if (this.unpackedBytes > this.mostBytes) throw this.tooLarge();
      return bytes;
    } catch (error) {
      if (!isDamage(error)) throw error;
      const message = `${name} can't be unpacked. ${error.message}`;
      this.warnings.push({ code: 'damaged', message });
      return undefined;
    }
  }

  private list(): ReadonlyMap<string, ZipEntry | Buffer> {
    try {
      return readDirectory(this.archive);
    } catch (error) {
      if (!isDamage(error)) throw error;
      const salvaged = salvageEntries(this.archive, this.mostBytes);
      const last = [...salvaged.keys()].at(-1);
      if (last === undefined) throw error;
      const message = `The file is cut off or corrupt, in or after its part ${last}.`;
      this.warnings.push({ code: 'damaged', message });
      return salvaged;
    }
  }

  private tooLarge(): VitrineError {
    const growth = `The file would unpack to more than ${formatBytes(this.mostBytes)}`;
    const limit = `past Vitrine's limit of ${LIMITS.archiveRatio} to 1`;
    return new VitrineError('too-large', `${growth}, ${limit}.`);
  }
}

function keyOf(name: string): string {
  return nameKey(unescape(name));
}

function isDamage(error: unknown): error is VitrineError {
  return error instanceof VitrineError && error.code === 'damaged';
}
