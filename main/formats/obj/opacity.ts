// Programs disagree on which way `d`, `Tr` and `Tf` run, so a model's other materials decide.
import { numbersIn, type Definition } from './mtl.ts';

/** Maya's wholly clear glass still has highlights. */
const CLEAREST_GLASS = 0.1;

/** Makes the function that gives the opacity of a material, given its file's, and those in use. */
export function opacityAmong(
  all: Definition[],
  used: Definition[],
): (definition: Definition) => number {
  const isStated = (keyword: string, value: number): boolean =>
    used.some((it) => numberOf(it, keyword) === value);
  const hasSolid = isStated('d', 1);
  // MeshLab wrote the opacity there until 2023.
  const isTrOpacity =
    isStated('tr', 1) && !hasSolid && used.every((it) => (numberOf(it, 'tr') ?? 0) > 0);
  const isFromMaya = all.some((it) => filterOf(it) === 1);

  return (definition) => {
    const [dissolve, transparency] = ['d', 'tr'].map((it) => numberOf(definition, it));
    const isDenied = transparency === 0 || definition.statements.has('map_d');
    if (dissolve === 0 && hasSolid && !isDenied) return 0;
    const filter = isFromMaya ? filterOf(definition) : undefined;
    if (filter !== undefined) return Math.max(CLEAREST_GLASS, filter);
    const fromTr = transparency === undefined || isTrOpacity ? transparency : 1 - transparency;
    const opacity = dissolve ?? fromTr ?? 1;
    return opacity > 0 ? opacity : 1;
  };
}

/** Maya writes the opacity as a grey `Tf` under `illum 4`, and nowhere else. */
function filterOf(definition: Definition): number | undefined {
  const { statements } = definition;
  if (numberOf(definition, 'illum') !== 4 || statements.has('d') || statements.has('tr')) {
    return undefined;
  }
  const [filter, color] = ['tf', 'kd'].map((it) => numbersIn(statements.get(it)));
  // A script may copy the colour there, or leave it black under a map.
  const isStray =
    filter[0] < 1 && (filter[0] > 0 ? String(filter) === String(color) : statements.has('map_kd'));
  return !isStray && filter.every((it) => it === filter[0]) ? filter.at(0) : undefined;
}

function numberOf({ statements }: Definition, keyword: string): number | undefined {
  return numbersIn(statements.get(keyword)).at(0);
}
