import type { AssetDetails } from '../../shared/api.ts';
import { counted, formatBytes, formatCount } from '../../shared/wording.ts';
import { formatDimensions } from '../inspector/dimensions.ts';

const FACTS: Record<string, (asset: AssetDetails) => string | null | undefined> = {
  Format: ({ summary, format }) => summary?.description ?? format,
  Problem: ({ error }) => error?.message,
  Triangles: ({ triangles }) => formatCount(triangles),
  Dimensions: ({ summary, up }) => summary && formatDimensions(summary, up),
  Contents: contentsOf,
  'File size': ({ size }) => formatBytes(size),
  Modified: ({ modified }) =>
    new Date(modified).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
  Labels: ({ rating, tags, collections }) =>
    [...(rating ? [counted(rating, 'star')] : []), ...tags, ...collections].join(', '),
};

/** What helps to choose between two files. A fact that neither has is left out. */
export function factsOf(assets: AssetDetails[]): { name: string; values: string[] }[] {
  return Object.entries(FACTS)
    .map(([name, of]) => ({ name, values: assets.map((asset) => of(asset) ?? '') }))
    .filter(({ values }) => values.some(Boolean));
}

/** Gives nothing unless the library knows them for duplicates. */
export function describeLikeness([first, second]: AssetDetails[]): string | undefined {
  const are = (kind: keyof AssetDetails['duplicates']): boolean =>
    first.duplicates[kind].some(({ id }) => id === second.id) ||
    second.duplicates[kind].some(({ id }) => id === first.id);
  if (are('identical')) return 'These files are identical, byte for byte.';
  return are('sameGeometry') ? 'These files differ, but hold the same geometry.' : undefined;
}

/** Whether, to one scale, the smaller would be little more than a dot. */
export function isOneDwarfed(assets: AssetDetails[]): boolean {
  const sizes = assets.map(({ summary }) => {
    if (!summary?.bounds) return NaN;
    const { min, max } = summary.bounds;
    return Math.hypot(...max.map((it, axis) => it - min[axis])) * (summary.metresPerUnit ?? 1);
  });
  return Math.max(...sizes) > Math.min(...sizes) * 10;
}

function contentsOf({ summary, missingTextures }: AssetDetails): string | undefined {
  if (!summary) return undefined;
  const counts = {
    object: summary.nodes.length,
    material: summary.materials.length,
    texture: summary.textures.length,
    'missing texture': missingTextures,
    animation: summary.animations.length,
  };
  return Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []))
    .join(', ');
}
