import type { ImageCard } from '../../shared/api.ts';
import { fileNameOf } from '../../shared/textures.ts';

export function describeImage({ name, source, width, height }: Omit<ImageCard, 'id'>): string {
  return `${fileNameOf(name) || source}, ${width} × ${height}`;
}
