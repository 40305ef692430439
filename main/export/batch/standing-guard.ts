// Nobody watches a standing export, so it must not replace a file with a worse one.
import type { Warning } from '../../../shared/problem.ts';
import type { Finds } from './jobs.ts';
import type { Ledger, MadeOutput } from './ledger.ts';
import type { Guard } from './publisher.ts';

/** Spares what no update wrote, and an output whose model has only lost a texture since. */
export function standingGuard(ledger: Ledger, made: MadeOutput, finds?: Finds): Guard {
  const before = ledger.entryOf(made.output);
  const isUnchanged = before !== undefined && before.marks?.likeness === made.marks?.likeness;
  const lost = isUnchanged && (newLack(before, made) ?? newGuess(before, finds));
  return async (path) => {
    if (!(await ledger.hasWritten(path))) {
      const message = `${path} was kept: it is not a file that an update wrote, or has been changed since. To have it replaced, delete it and check again.`;
      return { code: 'output-exists', message };
    }
    if (!lost) return undefined;
    const message = `${lost.message} ${path} was kept as it is. To export regardless, delete it and check again.`;
    return { code: lost.code, message };
  };
}

function newLack(before: MadeOutput, now: MadeOutput): Warning | undefined {
  if (!before.flaws) return undefined;
  const known = new Set(before.flaws.map(({ message }) => message));
  // A texture that was missing, and has come back broken, was never in the output.
  const isPoorer = !before.sure || !usableIn(before).isSubsetOf(usableIn(now));
  const lacks = isPoorer ? ['texture-missing', 'texture-unreadable'] : ['texture-missing'];
  return now.flaws?.find(({ code, message }) => lacks.includes(code) && !known.has(message));
}

function usableIn({ sure = [], guessed = [] }: MadeOutput): Set<string> {
  return new Set([...sure, ...guessed]);
}

/** Many projects have a `diffuse.png`, so another's is found as soon as the model's own is lost. */
function newGuess({ sure }: MadeOutput, finds?: Finds): Warning | undefined {
  const guess = finds?.guessed.find(({ reference }) => sure?.includes(reference));
  if (!guess) return undefined;
  const message = `The file ${guess.reference} is no longer where it was, and ${guess.path} may be another.`;
  return { code: 'texture-missing', message };
}
