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

const WORKINGS = /^(__MACOSX|@eaDir|\.git|node_modules|System Volume Information)$/i;
const RECYCLE_BINS = /^(\$RECYCLE\.BIN|RECYCLER|[#@]recycle|\.Trash(es|-\d+)?)$/i;
/** Of Syncthing, Dropbox, Resilio, Synology, NetApp and QNAP. */
const OLD_VERSIONS = /^(\.stversions|\.dropbox\.cache|\.sync|[#.]snapshot|@Recently-Snapshot)$/i;

/** Folders and files that other programs keep for themselves. */
export function isClutter(name: string): boolean {
  return (
    name.startsWith('._') ||
    WORKINGS.test(name) ||
    RECYCLE_BINS.test(name) ||
    OLD_VERSIONS.test(name)
  );
}
