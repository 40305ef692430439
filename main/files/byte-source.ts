/** A Buffer, or a file that is read only as far as it is asked for. */
export interface ByteSource {
  length: number;
  subarray(start: number, end: number): Buffer;
}

export function wholeOf(file: ByteSource): Buffer {
  return file.subarray(0, file.length);
}
