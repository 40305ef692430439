import { once } from '../../../shared/once.ts';
import { VitrineError } from '../../../shared/problem.ts';
import { formatCount } from '../../../shared/wording.ts';
import { ByteReader, Malformed } from '../byte-reader.ts';
import { decodeText } from '../text.ts';
import { chooseLayout, fills, type Layout } from './layout.ts';
import * as records from './records.ts';
import { NONE, SECTION_NAMES, SECTIONS } from './records.ts';
import type { FieldsOf, PoolName, RecordOf, SectionName, TableName } from './records.ts';

/** The ways in which a writer might put 1.0, the first version, into an integer. */
const VERSION_ONE = [0, 1, 0x1_0000];

/** Strings may overlap, so without a bound a small file could hold any amount of text. */
export const LONGEST_STRING = 1024;

/** Looks up a file's records. An index or a range that leads nowhere throws `Malformed`. */
export class CogsFile {
  readonly bytes: Uint8Array;
  readonly header: FieldsOf<typeof records.header>;
  readonly descriptor: FieldsOf<typeof records.descriptor>;
  readonly layout: Layout;
  /** Whether any string that was asked for was too long to give whole. */
  hasShortenedText = false;
  private readonly texts = new Map<number, string>();

  constructor(bytes: Uint8Array) {
    const read = new ByteReader(bytes, true);
    this.bytes = bytes;
    this.header = records.header.decode(read);
    const { version, length, flags } = this.header;
    if (!VERSION_ONE.includes(version)) throw laterLayout(`version ${version}`);
    this.descriptor = records.descriptor.decode(read);
    this.layout = chooseLayout(this.descriptor, length, bytes.length);
    // Flags switch on features that 1.0 doesn't have, such as compression.
    if (flags !== 0 && !fills(this.layout, length)) throw laterLayout(`flags ${flags}`);
  }

  /** What is wrong with the file's size, if anything is. */
  get damage(): string | undefined {
    const { layout, header, bytes } = this;
    const cut = SECTION_NAMES.find((name) => this.sizeOf(name) < layout.sections[name].size);
    if (cut) {
      const where = `${cut} at byte ${formatCount(layout.sections[cut].offset)}`;
      return `${where} is cut off: the file ends at byte ${formatCount(bytes.length)}.`;
    }
    if (fills(layout, header.length)) return undefined;
    const [stated, needed] = [header.length, layout.end].map(formatCount);
    return `header at byte 0 gives a length of ${stated}, but the sections end at ${needed}.`;
  }

  /** The bytes of a section that are there. */
  sizeOf(name: SectionName): number {
    const { offset, size } = this.layout.sections[name];
    return Math.max(0, Math.min(size, this.bytes.length - offset));
  }

  /** The records of a table that are whole. */
  count(table: TableName): number {
    return Math.floor(this.sizeOf(table) / SECTIONS[table].record.bytes);
  }

  offsetOf(table: TableName, index: number): number {
    return this.layout.sections[table].offset + index * SECTIONS[table].record.bytes;
  }

  describe(table: TableName, index: number): string {
    const offset = formatCount(this.offsetOf(table, index));
    return `${SECTIONS[table].record.type} ${formatCount(index)} at byte ${offset}`;
  }

  record<Name extends TableName>(table: Name, index: number): RecordOf<Name> {
    const { record } = SECTIONS[table];
    if (index >= this.count(table)) {
      const reason = `there is no ${record.type} ${formatCount(index)}`;
      throw new Malformed(reason, this.layout.sections[table].offset);
    }
    const read = new ByteReader(this.bytes, true, this.offsetOf(table, index));
    return record.decode(read) as RecordOf<Name>;
  }

  open(pool: PoolName, start: number, size: number): ByteReader {
    const offset = this.layout.sections[pool].offset + start;
    if (start + size > this.sizeOf(pool)) {
      throw new Malformed(`it reaches past the end of ${pool}`, offset);
    }
    return new ByteReader(this.bytes, true, offset, offset + size);
  }

  /** Empty for the index that stands for no string. */
  text(index: number): string {
    if (index === NONE) return '';
    return once(this.texts, index, () => this.readText(this.record('strings', index)));
  }

  private readText({ start, length }: RecordOf<'strings'>): string {
    const bytes = this.open('stringBytes', start, length).take(length);
    if (length <= LONGEST_STRING) return decodeText(bytes);
    this.hasShortenedText = true;
    // Streaming holds back a character that the cut has split.
    return `${new TextDecoder().decode(bytes.subarray(0, LONGEST_STRING), { stream: true })}…`;
  }
}

function laterLayout(mark: string): VitrineError {
  const what = `This Cogs file has a later layout (${mark}), and Vitrine reads only 1.0.`;
  return new VitrineError('unsupported', `${what} Export the model from its source as glTF.`);
}
