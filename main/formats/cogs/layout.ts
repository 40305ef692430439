// Where the sections lie. The spec's words and its code disagree on how they are aligned.
import * as records from './records.ts';
import { isTable, SECTION_NAMES, SECTIONS, type FieldsOf, type SectionName } from './records.ts';

const ALIGNMENT = 16;

export interface Section {
  offset: number;
  /** In bytes, as the descriptor has it. The file may end sooner. */
  size: number;
}

export interface Layout {
  sections: Record<SectionName, Section>;
  end: number;
}

type Descriptor = FieldsOf<typeof records.descriptor>;

/** Whether a file of this length holds the layout and no more, but for padding at its end. */
export function fills({ end }: Layout, length: number): boolean {
  return length >= end && length <= end + ALIGNMENT;
}

/** Trusts the length in the header, or else the file's own. Failing both, takes the nearer. */
export function chooseLayout(descriptor: Descriptor, stated: number, actual: number): Layout {
  const [padded, tight] = [true, false].map((alwaysPads) => layOut(descriptor, alwaysPads));
  for (const length of [stated, actual]) {
    // The padded layout is the longer, so it goes first, lest it pass for padding after the other.
    const layout = [padded, tight].find((it) => fills(it, length));
    if (layout) return layout;
  }
  return Math.abs(padded.end - stated) < Math.abs(tight.end - stated) ? padded : tight;
}

/** With `alwaysPads`, a section that would start aligned has 16 bytes before it all the same. */
function layOut(descriptor: Descriptor, alwaysPads: boolean): Layout {
  const sections = {} as Layout['sections'];
  let end = records.header.bytes + records.descriptor.bytes;
  for (const name of SECTION_NAMES) {
    const offset = Math.ceil((alwaysPads ? end + 1 : end) / ALIGNMENT) * ALIGNMENT;
    const itemBytes = isTable(name) ? SECTIONS[name].record.bytes : 1;
    sections[name] = { offset, size: descriptor[SECTIONS[name].countedBy] * itemBytes };
    end = offset + sections[name].size;
  }
  return { sections, end };
}
