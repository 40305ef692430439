// The order in which places are tried. docs/textures.md gives it in words.
import { dirname, isAbsolute, join, parse } from 'node:path';
import { once } from '../../shared/once.ts';
import type { FoundBy } from '../../shared/reports.ts';
import { isFile } from '../files/read-file.ts';
import type { Knowledge } from './knowledge.ts';
import { LONGEST_TAIL, MOST_CANDIDATES, type Namesakes, type Wanted } from './nearest.ts';
import { afterPrefix } from './prefixes.ts';
import { asWritten, recodedSpellings, splitPath, statedSpellings } from './spellings.ts';
import { firstAbsent, type Surroundings } from './surroundings.ts';
import { canBeShown, keysOfReference, type Match, type NameKeys } from './texture-names.ts';
import { isTiled } from './tiles.ts';

const USUAL_FOLDERS = ['textures', 'maps', 'images', 'texture', 'tex', 'materials', 'sourceimages'];

/** Where a file was found. `written` needs no explaining. */
export type Step = FoundBy | 'written';

export interface Sought {
  reference: string;
  /** Where its path starts from, if not from the model's folder. */
  folder?: string;
  isPicture: boolean;
  accepts?(path: string, step: Step): boolean;
}

export interface Finding {
  /** Equally good. */
  paths: string[];
  step: Step;
  match: Match;
}

type Attempt = [Step, (wanted: Wanted, spelling: string) => string[]];
type AttemptFrom = (home: string, wanted: Wanted, spelling: string) => string[];
type Look = (attempt: Attempt, match: Match) => string[];

/** The search for one reference of a model. */
export class Search {
  /** Files that should have been there, and folders in which a rule's file would arrive. */
  readonly awaited = new Set<string>();
  private readonly sought: Sought;
  private readonly stated: string[];
  private readonly recoded: string[];
  private readonly homes: string[];
  private readonly around: Surroundings;
  private readonly knowledge: Knowledge;
  private readonly listed = new Map<string, Namesakes>();

  constructor(sought: Sought, home: string, around: Surroundings, knowledge: Knowledge) {
    this.sought = sought;
    this.stated = statedSpellings(sought.reference);
    this.recoded = recodedSpellings(sought.reference);
    this.homes = [...new Set([sought.folder ?? home, home])];
    this.around = around;
    this.knowledge = knowledge;
  }

  find(): Finding | undefined {
    const { reference, isPicture } = this.sought;
    const relink = this.knowledge.relinks.get(reference);
    if (relink !== undefined && this.isUsable(relink, 'relink'))
      return { paths: [relink], step: 'relink', match: 'same' };

    const [near, far] = [this.nearAttempts(), this.farAttempts()];
    const all = [...near, ...far];
    // A converted copy close by is preferred to a picture that can't be shown.
    const passes: [Match, Attempt[]][] =
      isPicture && !this.stated.some(canBeShown)
        ? [
            ['extension', near],
            ['same', near],
            ['extension', far],
            ['same', far],
          ]
        : [
            ['same', all],
            ['extension', isPicture ? all : []],
          ];
    passes.push(['short-name', all], ['tile', isPicture && isTiled(reference) ? near : []]);
    const firstOf = (look: Look): Finding | undefined => {
      for (const [match, attempts] of passes) {
        for (const attempt of attempts) {
          const paths = look(attempt, match);
          if (paths.length > 0) return { paths, step: attempt[0], match };
        }
      }
      return undefined;
    };
    let finding = firstOf(this.asStated);
    if (this.recoded.length > 0) finding ??= firstOf(this.asRecoded);
    if (!finding) this.awaitArrival(this.stated);
    return finding;
  }

  private readonly asStated: Look = (attempt, match) => {
    for (const spelling of this.stated) {
      const paths = this.filesFor(spelling, attempt, match);
      if (paths.length > 0) return paths;
    }
    // A whole path that fits in another code page says more than the name alone does.
    const isWholePath =
      ['rule', 'spelling'].includes(attempt[0]) && splitPath(this.stated[0]).length > 1;
    return isWholePath ? this.asRecoded(attempt, match) : [];
  };

  /** Nothing says which code page is right, so files that fit different ones are equally good. */
  private readonly asRecoded: Look = (attempt, match) => {
    // It is a guess: not what was written, and too weak to add to a short name's.
    if (attempt[0] === 'written' || match === 'short-name') return [];
    return [...new Set(this.recoded.flatMap((it) => this.filesFor(it, attempt, match)))];
  };

  private filesFor(spelling: string, [step, attempt]: Attempt, match: Match): string[] {
    const { sought } = this;
    const { isPicture } = sought;
    const parts = splitPath(spelling);
    const found = parts.length > 0 ? attempt({ parts, match, isPicture }, spelling) : [];
    return [...new Set(found)].filter((it) => sought.accepts?.(it, step) ?? true);
  }

  /** For a file that is missing: the likely places of which no scan will bring news. */
  private awaitArrival(spellings: string[]): void {
    const { around, homes, knowledge } = this;
    const above = dirname(homes[0]);
    const written = spellings.flatMap((it) => asWritten(homes[0], it) ?? []);
    const usual = USUAL_FOLDERS.map((it) => around.step([above], it)[0] ?? join(above, it));
    for (const path of [...written, ...usual].filter((it) => !knowledge.isScanned(it))) {
      this.awaited.add(firstAbsent(path));
    }
  }

  private nearAttempts(): Attempt[] {
    const { around, homes } = this;
    const byName = (folder: string, wanted: Wanted): string[] =>
      around.follow(folder, { ...wanted, parts: wanted.parts.slice(-1) });
    const fromEach = (step: Step, attempt: AttemptFrom): Attempt[] =>
      homes.map((home): Attempt => [step, (wanted, spelling) => attempt(home, wanted, spelling)]);
    return [
      ['rule', (wanted, spelling) => this.byRule(wanted, spelling)],
      ...fromEach('written', (home, { match }, spelling) => {
        const path = match === 'same' ? asWritten(home, spelling) : undefined;
        return path !== undefined && around.holds(path) ? [path] : [];
      }),
      ...fromEach('spelling', (home, wanted, spelling) => {
        if (asWritten(home, spelling) === undefined) return [];
        const { root } = parse(spelling);
        const parts = splitPath(spelling.slice(root.length));
        return around.follow(isAbsolute(spelling) ? root : home, { ...wanted, parts });
      }),
      ...fromEach('beside', byName),
      ...fromEach('tail', (home, wanted) => this.byTail(home, wanted)),
      ...fromEach('below', (home, wanted) =>
        around.subfolders(home).flatMap((folder) => byName(folder, wanted)),
      ),
      ...fromEach('sibling', (home, wanted) =>
        USUAL_FOLDERS.flatMap((name) => around.step([dirname(home)], name)).flatMap((folder) =>
          this.byTail(folder, wanted),
        ),
      ),
    ];
  }

  private farAttempts(): Attempt[] {
    const among = (step: Step, list: (keys: NameKeys) => Namesakes): Attempt => [
      step,
      (wanted, spelling) => {
        const keys = keysOfReference(
          this.recoded.includes(spelling) ? spelling : this.sought.reference,
        );
        const namesakes = once(this.listed, `${step} ${keys.key}`, () => list(keys));
        return namesakes.nearest(this.homes[0], wanted, (it) => this.isUsable(it, step));
      },
    ];
    return [
      among('search-folder', (keys) => this.knowledge.inSearchFolders(keys)),
      among('library', (keys) => this.knowledge.inLibrary(keys)),
    ];
  }

  /** The rule with the longest prefix goes first. */
  private byRule(wanted: Wanted, spelling: string): string[] {
    const matching = this.knowledge.rules
      .map(({ prefix = '', path }) => ({ path, parts: afterPrefix(prefix, spelling) ?? [] }))
      .filter(({ parts }) => parts.length > 0)
      .sort((a, b) => a.parts.length - b.parts.length);
    for (const { path, parts } of matching) {
      const found = this.around.follow(path, { ...wanted, parts });
      if (found.length > 0) return found;
      this.awaited.add(this.around.deepest(path, parts.slice(0, -1)));
    }
    return [];
  }

  private byTail(folder: string, wanted: Wanted): string[] {
    for (let length = Math.min(wanted.parts.length, LONGEST_TAIL); length > 0; length--) {
      const found = this.around.follow(folder, { ...wanted, parts: wanted.parts.slice(-length) });
      if (found.length > 0) return found;
    }
    return [];
  }

  /** For a file that the library names. Its disk may be unplugged. */
  private isUsable(path: string, step: Step): boolean {
    if (isFile(path)) return this.sought.accepts?.(path, step) ?? true;
    // A whole disk of namesakes may be gone, and the nearest of them will tell of its return.
    if (this.awaited.size < MOST_CANDIDATES) this.awaited.add(path);
    return false;
  }
}
