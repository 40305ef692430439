// A folder has no row in the library. That it has moved is told from where its models have gone.
import { basename, dirname } from 'node:path';
import { once } from '../../shared/once.ts';
import { folderOnDisk } from '../files/archive.ts';
import { isTaken } from '../files/stats.ts';
import type { FolderMove } from '../library/folder-moves.ts';
import { folderPlace } from '../library/roots.ts';
import { countForRound } from '../library/rounds.ts';
import type { Store } from '../library/store.ts';

interface Route extends FolderMove {
  models: number;
  /** The route between the folders above, if the two have one name. */
  above?: Route;
}

/** Gathers the moves of one round's models. */
export class MovedFolders {
  private readonly routes = new Map<string, Route>();

  noteFile(from: string, to: string): void {
    for (let route = this.routeAbove(from, to); route; route = route.above) route.models++;
  }

  /** Gives the outermost folders that have moved, the deepest of those first, and starts afresh. */
  take(store: Store): FolderMove[] {
    const routes = [...this.routes.values()];
    this.routes.clear();
    const byOrigin = Map.groupBy(routes, ({ from }) => from);
    const verdicts = new Map<Route, boolean>();
    const hasMoved = (route: Route): boolean =>
      once(verdicts, route, () => isMove(store, route, byOrigin.get(route.from) ?? []));
    const isCarried = ({ above }: Route): boolean =>
      above !== undefined && (isCarried(above) || hasMoved(above));
    return routes
      .filter((route) => !isCarried(route) && hasMoved(route))
      .map(({ from, to }) => ({ from, to }))
      .sort((a, b) => b.from.length - a.from.length);
  }

  private routeAbove(fromPath: string, toPath: string): Route | undefined {
    const [from, to] = [dirname(fromPath), dirname(toPath)];
    if (from === to || basename(fromPath) !== basename(toPath)) return undefined;
    return once(this.routes, `${from}\0${to}`, () => {
      return { from, to, models: 0, above: this.routeAbove(from, to) };
    });
  }
}

/** The folder is gone, and most of its models are in one that had none before. */
function isMove(store: Store, { from, to, models }: Route, rivals: Route[]): boolean {
  if (isTaken(folderOnDisk(from))) return false;
  const [before, after] = [folderPlace(store, from), folderPlace(store, to)];
  if (!before || !after) return false;
  const moved = rivals.reduce((sum, rival) => sum + rival.models, 0);
  return (
    models > (moved + countForRound(store, before).gone) / 2 &&
    countForRound(store, after).old <= models
  );
}
