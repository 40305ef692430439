/** Equal for names that a disk may take for the same: in another case, or another Unicode form. */
export function nameKey(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

export function withoutExtension(name: string): string {
  return name.replace(/(?<=.)\.[^./\\]*$/, '');
}

/** Whether it had bytes of an old code page. Node lists such a file, and then can't find it. */
export function isGarbled(name: string): boolean {
  return name.includes('\ufffd');
}

const LONGEST_STEM_BYTES = 200;

/** A name without its extension that is valid on Windows, macOS and Linux. */
export function safeStem(text: string): string {
  const characters = [...text.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')];
  while (Buffer.byteLength(characters.join('')) > LONGEST_STEM_BYTES) {
    characters.length = Math.min(characters.length - 1, LONGEST_STEM_BYTES);
  }
  const stem = characters.join('').replace(/[. ]+$/, '') || 'unnamed';
  return /^(con(in\$|out\$)?|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i.test(stem) ? `_${stem}` : stem;
}

/** Folders and files that other programs keep for themselves. */
export function isClutter(name: string): boolean {
  return name.startsWith('._') || CLUTTER.test(name);
}

const CLUTTER =
  /^(__MACOSX|@eaDir|\.git|node_modules|\$RECYCLE\.BIN|RECYCLER|#recycle|\.Trash(es|-\d+)?|System Volume Information)$/i;
