import type { Vec2 } from '../../../shared/model.ts';
import { NumberScanner } from '../number-scanner.ts';
import { isModest } from '../ranges.ts';
import { latin1, narrowText, unquoted } from '../text.ts';

/** One `newmtl` and what follows it. */
export interface Definition {
  name: string;
  /** The rest of each line, by its keyword in lower case. */
  statements: Map<string, string>;
  /** Blender gives some keywords a meaning of its own. */
  isFromBlender: boolean;
  /** Its maker names an opacity map wherever a picture's alpha counts. */
  statesAlpha?: boolean;
}

export interface MapStatement {
  path: string;
  offset: Vec2;
  repeat: Vec2;
  clamps: boolean;
  strength: number;
  /** The letter after `-imfchan`. */
  channel?: string;
}

/** An option with its one word, or with up to three numbers. */
const OPTION =
  /^-(?:(blend[uv]|cc|clamp|imfchan|type|colorspace)\s+(\S+)|(bm|boost|mm|texres|[ost])((?:\s+[-+]?[.,]?\d[-+.,e\d]*(?=\s)){1,3}))\s+/i;

export function parseMtl(bytes: Uint8Array): Definition[] {
  const text = narrowText(bytes);
  const maker = latin1(text, 0, 16);
  const isFromBlender = /^# Blender\b/.test(maker);
  const statesAlpha = /^# (Blender \d|Vitrine\b)/.test(maker);
  const scanner = new NumberScanner(text);
  const definitions: Definition[] = [];
  for (; scanner.findWord(); scanner.nextLine()) {
    const keyword = scanner.word().toLowerCase();
    const rest = scanner.rest();
    if (keyword === 'newmtl') {
      definitions.push({ name: rest, statements: new Map(), isFromBlender, statesAlpha });
    } else {
      definitions.at(-1)?.statements.set(keyword, rest);
    }
  }
  return definitions;
}

/** Words between them, such as `-halo` or `xyz`, are passed over. */
export function numbersIn(text = ''): number[] {
  const scanner = new NumberScanner(Buffer.from(text.replace(/[^!-~]|\\/g, ' ')));
  const numbers: number[] = [];
  while (scanner.hasWord()) numbers.push(scanner.number());
  return numbers.filter(isModest);
}

/** The file's name is all that is not an option, so it may hold spaces. */
export function parseMap(statement: string): MapStatement | undefined {
  // Some programs put the options after the name, and people put a comment there.
  const [, name = statement, after = ''] =
    /^(.*?\.[a-z]\w{1,3}"?)\s+((?:-\w+\s|#).*)$/i.exec(statement) ?? [];
  const options = new Map<string, string>();
  const takeOptions = (text: string): string => {
    let rest = `${text} `;
    for (let match = OPTION.exec(rest); match; match = OPTION.exec(rest)) {
      const [option, value] = match.slice(1).filter(Boolean);
      options.set(option.toLowerCase(), value.toLowerCase());
      rest = rest.slice(match[0].length);
    }
    return rest.trim();
  };
  const path = unquoted(takeOptions(name));
  takeOptions(after);
  // For a picture that was never saved, programs write a lone point, or only its folder.
  if (/(^|[./\\])$/.test(path)) return undefined;

  const [u = 0, v = 0] = numbersIn(options.get('o'));
  const [across = 1, down = 1] = numbersIn(options.get('s'));
  return {
    path,
    offset: [u, v],
    repeat: [across || 1, down || 1],
    clamps: options.get('clamp') === 'on',
    strength: numbersIn(options.get('bm')).at(0) ?? 1,
    channel: options.get('imfchan'),
  };
}
