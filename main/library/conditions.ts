// Pieces of SQL that many queries share.

/** SQL that tests for being in a list, which is bound as JSON. */
export const AMONG = 'IN (SELECT value FROM json_each(?))';

/** SQL for a path that is `@path`, below it, or inside it as an archive. The index can serve it. */
export function atOrBelow(path: string, column = 'path'): string {
  if (path === '') return "@path = ''";
  const rest = `substr(${column}, length(@path) + 1)`;
  return `(${column} >= @path AND ${column} < @path || '0'
           AND (${rest} = '' OR ${rest} GLOB '/*' OR ${rest} GLOB '!/*'))`;
}
