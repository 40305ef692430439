// What a file says beyond its objects: the unit, the backdrop, sounds, scripts and addresses.
import type { ReferenceRole } from '../../../shared/model.ts';
import type { LengthUnit } from '../../../shared/units.ts';
import type { ModelBuilder } from '../model-builder.ts';
import { clampColor, isModest } from '../ranges.ts';
import type { CaligariFile, Decoder } from './caligari-file.ts';
import { audio, script, unit, url } from './chunks/attachments.ts';
import { scene } from './chunks/scene.ts';

const UNITS: LengthUnit[] = ['mm', 'cm', 'm', 'km', 'in', 'ft', 'yd', 'mi', 'pt'];

export function addSurroundings(file: CaligariFile, builder: ModelBuilder): void {
  const { model } = builder;
  const decodeAll = <T>(decoder: Decoder<T> & { type: string }): T[] =>
    file
      .all(decoder.type)
      .map((chunk) => file.decode(chunk, decoder))
      .filter((fields) => fields !== undefined);
  const refer = (path: string | undefined, role: ReferenceRole): void => {
    if (path && path !== '<None>') builder.addReference(path, role);
  };

  // Objects of one file can differ in it, so it is only the unit shown on screen.
  const [firstUnit] = file.all('Unit');
  if (firstUnit !== undefined) model.displayUnit = UNITS[file.decode(firstUnit, unit)?.unit ?? -1];

  for (const { background, environment, fog } of decodeAll(scene)) {
    if (background) model.environment.background = clampColor(background.color);
    if (fog?.enabled && isModest(fog.near) && isModest(fog.far)) {
      model.environment.fog = { color: clampColor(fog.color), near: fog.near, far: fog.far };
    }
    refer(background?.map, 'background');
    refer(environment?.map, 'environment');
  }
  for (const { file: sound } of decodeAll(audio)) refer(sound, 'sound');
  for (const { url: text, description } of decodeAll(url)) {
    if (text) model.notes.push({ kind: 'url', title: description || 'Address', text });
  }
  for (const { text } of decodeAll(script)) {
    if (text) model.notes.push({ kind: 'script', title: 'Script', text });
  }
}
