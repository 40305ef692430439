/** Text as search compares it: without case or accents, and alike in either Unicode form. */
export function fold(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.toLowerCase();
  // Only Latin, Greek and Cyrillic accents go: the marks on Japanese kana make other letters.
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[ßςøłđæœ]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/\p{Cc}/gu, ' ');
}

const PLAIN_ASCII = /^[ -~]*$/;

const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  ς: 'σ',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  æ: 'ae',
  œ: 'oe',
};
