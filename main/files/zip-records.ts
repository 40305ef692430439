// What the code that reads and writes a ZIP archive's records has in common.
import { VitrineError } from '../../shared/problem.ts';
import { rangeOf, type ZipSource } from './zip-source.ts';

export const SIGNATURES = {
  localHeader: 0x04034b50,
  directoryEntry: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  end64Locator: 0x07064b50,
} as const;

export const LOCAL_HEADER_BYTES = 30;

/** The methods of packing that are read. */
export const STORED = 0;
export const DEFLATED = 8;

export function damagedArchive(cause: string): VitrineError {
  const advice = 'Copy or download it again.';
  return new VitrineError('damaged', `The archive is damaged: ${cause}. ${advice}`);
}

export function readUint64(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

/** Gives nothing unless the whole record is there. */
export function readRecord(
  file: ZipSource,
  position: number,
  length: number,
  signature: number,
): Buffer | undefined {
  const bytes = rangeOf(file, position, length);
  return bytes.length === length && bytes.readUInt32LE(0) === signature ? bytes : undefined;
}
