import { dirname, resolve } from 'node:path';
import type { Reference } from '../../shared/model.ts';
import { once } from '../../shared/once.ts';
import type { FileReport } from '../../shared/reports.ts';
import { isWithin, lineageOf } from '../files/paths.ts';
import { belongsToAnother, isWithinReach, mayBeCompanion } from './companions.ts';
import { NO_KNOWLEDGE, type Knowledge } from './knowledge.ts';
import { MOST_CANDIDATES } from './nearest.ts';
import { Search, type Finding, type Sought, type Step } from './search.ts';
import { asWritten, spellingsOf } from './spellings.ts';
import { Surroundings } from './surroundings.ts';
import { canBeShown } from './texture-names.ts';

const CHOSEN_BY_THE_PERSON: Step[] = ['relink', 'rule'];
const FROM_THE_INDEX: Step[] = ['search-folder', 'library'];

/** The result of a search, and what could change it. */
export interface Lookup {
  report: FileReport;
  /** Only this file, or one in this folder, could take the found one's place. If empty, any could. */
  scope: string | null;
  /** Files and folders whose arrival or change could mend it. */
  awaited: string[];
}

/** Finds the files that one model's references stand for. */
export class Resolver {
  private readonly model: string;
  private readonly home: string;
  private readonly knowledge: Knowledge;
  private readonly around: Surroundings;
  private readonly known = new Map<string, Lookup>();

  constructor(model: string, knowledge = NO_KNOWLEDGE) {
    this.model = resolve(model);
    this.home = dirname(this.model);
    this.knowledge = knowledge;
    this.around = new Surroundings(this.home);
  }

  texture({ path: reference, role, folder }: Reference): Lookup {
    const sought = { reference, folder, isPicture: role !== 'sound' };
    return once(this.known, JSON.stringify(sought), () => this.lookUp(sought));
  }

  companion(reference: string, extensions: string[]): Lookup {
    const { model } = this;
    const accepts = (path: string, step: Step): boolean => {
      if (!mayBeCompanion(model, path, extensions)) return false;
      if (CHOSEN_BY_THE_PERSON.includes(step)) return true;
      if (!FROM_THE_INDEX.includes(step) && !isWithinReach(model, path)) return false;
      return step === 'written' || step === 'spelling' || !belongsToAnother(model, path);
    };
    return this.lookUp({ reference, isPicture: false, accepts });
  }

  private lookUp(sought: Sought): Lookup {
    const { reference } = sought;
    const search = new Search(sought, this.home, this.around, this.knowledge);
    const finding = search.find();
    const relink = this.knowledge.relinks.get(reference);
    return {
      report: {
        reference,
        ...describe(reference, finding),
        ...(relink !== undefined && { relink }),
      },
      scope: finding ? this.scopeOf(sought, finding) : '',
      awaited: [...search.awaited],
    };
  }

  private scopeOf(sought: Sought, { paths, step, match }: Finding): string {
    const { reference, folder, isPicture } = sought;
    if (step === 'relink') return paths[0];
    const isMakeshift = match !== 'same' || (isPicture && !canBeShown(paths[0]));
    if (isMakeshift || FROM_THE_INDEX.includes(step)) return '';
    if (step === 'written') return paths[0];
    // No earlier step leaves the model's folder, or the one above it, unless the reference does.
    const start = folder ?? this.home;
    const reach = (it: string): string => (step === 'sibling' ? dirname(it) : it);
    const named = spellingsOf(reference)
      .flatMap((it) => asWritten(start, it) ?? [])
      .filter((it) => this.knowledge.isScanned(it));
    const places = [...named, ...paths, reach(start)];
    const holdsAll = (scope: string): boolean => places.every((it) => isWithin(scope, it));
    return lineageOf(reach(this.home)).find(holdsAll) ?? '';
  }
}

function describe(reference: string, finding: Finding | undefined): Omit<FileReport, 'reference'> {
  if (!finding) return { status: 'missing' };
  const { paths, step, match } = finding;
  if (step === 'written') return { status: 'found', path: paths[0] };
  return {
    status: paths.length > 1 ? 'ambiguous' : 'relocated',
    path: paths[0],
    foundBy: step,
    ...(match !== 'same' && match !== 'tile' && { renamed: match }),
    ...(match === 'tile' && {
      problem: `${reference} is a set of UDIM tiles, which Vitrine can collect but not draw or convert.`,
    }),
    ...(paths.length > 1 && { candidates: paths.slice(0, MOST_CANDIDATES) }),
  };
}
