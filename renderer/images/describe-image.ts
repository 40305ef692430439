import type { ImageCard } from '../../shared/api.ts';

export function describeImage({ name, source, width, height }: Omit<ImageCard, 'id'>): string {
  return `${name.replace(/.*[\\/]/s, '') || source}, ${width} × ${height}`;
}
