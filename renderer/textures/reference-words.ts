import type { ReferenceReport, TextureStatus } from '../../shared/reports.ts';

export const ROLES: Record<ReferenceReport['role'], string> = {
  color: 'Colour map',
  opacity: 'Opacity',
  roughness: 'Roughness',
  metallic: 'Metalness',
  emissive: 'Glow',
  occlusion: 'Occlusion',
  normal: 'Normals',
  specular: 'Specular',
  bump: 'Bump map',
  environment: 'Environment map',
  background: 'Background',
  projector: 'Projected picture',
  sound: 'Sound',
  other: 'Map',
  companion: 'Part of the model',
};

export const STATUSES: Record<TextureStatus, string> = {
  found: 'Found',
  relocated: 'Found',
  ambiguous: 'Several candidates',
  missing: 'Missing',
  embedded: 'Embedded',
};
