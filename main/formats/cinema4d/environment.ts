import type { ModelBuilder } from '../model-builder.ts';
import { isModest } from '../ranges.ts';
import { scaledColor } from './materials.ts';
import type { environment } from './object-chunks.ts';
import type { FieldsOf } from './records.ts';

export function addEnvironment(fields: FieldsOf<typeof environment>, builder: ModelBuilder): void {
  const { environment } = builder.model;
  environment.ambient = scaledColor(fields.ambientColor, fields.ambientIntensity);
  if (fields.fog && fields.fogDistance > 0 && isModest(fields.fogDistance)) {
    const color = scaledColor(fields.fogColor, fields.fogIntensity);
    environment.fog = { color, near: 0, far: fields.fogDistance };
  }
  if (fields.background) builder.addReference(fields.background, 'background');
  if (fields.foreground) builder.addReference(fields.foreground, 'other');
  if (fields.sun) builder.warn('dropped', "The environment's sunlight is left out.");
}
