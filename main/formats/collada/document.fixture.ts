// Collada documents, after Khronos's specifications 1.4.1 and 1.5.
import type { Attribute } from '../../../shared/model.ts';

export const SQUARE = '0 0 0  1 0 0  1 1 0  0 1 0';
export const VERTEX = '<input semantic="VERTEX" source="#vertices" offset="0"/>';
export const QUAD = `<polylist material="slot">${VERTEX}<vcount>4</vcount><p>0 1 2 3</p></polylist>`;
export const SHOWN = '<instance_geometry url="#shape"/>';
export const IDENTITY = '1 0 0 0  0 1 0 0  0 0 1 0  0 0 0 1';

export function source(id: string, values: string, stride = 1): string {
  return `<source id="${id}">
    <float_array id="${id}-array">${values}</float_array>
    <technique_common><accessor source="#${id}-array" stride="${stride}"/></technique_common>
  </source>`;
}

export function names(id: string, values: string): string {
  return `<source id="${id}"><Name_array>${values}</Name_array></source>`;
}

export function input(semantic: string, id: string, attributes = ''): string {
  return `<input semantic="${semantic}" source="#${id}" ${attributes}/>`;
}

/** Every geometry has the same ids within it, as some exporters have it. */
export function geometry(primitives = QUAD, positions = SQUARE, id = 'shape'): string {
  return `<library_geometries><geometry id="${id}"><mesh>
    ${source('positions', positions, 3)}
    <vertices id="vertices">${input('POSITION', 'positions')}</vertices>
    ${primitives}
  </mesh></geometry></library_geometries>`;
}

export function material(terms: string, { id = 'paint', params = '', extra = '' } = {}): string {
  return `<library_effects><effect id="${id}"><profile_COMMON>${params}
      <technique sid="common"><phong>${terms}</phong>
        <extra><technique profile="ANY">${extra}</technique></extra>
      </technique>
    </profile_COMMON></effect></library_effects>
    <library_materials>
      <material id="${id}"><instance_effect url="#${id}"/></material>
    </library_materials>`;
}

export function bound(id = 'paint', inputs = ''): string {
  return `<node><instance_geometry url="#shape"><bind_material><technique_common>
    <instance_material symbol="slot" target="#${id}">${inputs}</instance_material>
  </technique_common></bind_material></instance_geometry></node>`;
}

/** Each of `keys` is a sampler's input, by its semantic. */
export function animation(id: string, target: string, keys: Record<string, string>): string {
  const entries = Object.entries(keys);
  const sources = entries.map(([semantic, values]) =>
    (semantic === 'INTERPOLATION' ? names : source)(id + semantic, values),
  );
  const inputs = entries.map(([semantic]) => input(semantic, id + semantic));
  return `<library_animations><animation id="${id}"><animation>${sources.join('')}
    <sampler id="${id}-sampler">${inputs.join('')}</sampler>
    <channel source="#${id}-sampler" target="${target}"/>
  </animation></animation></library_animations>`;
}

export function colladaFile(libraries: string, nodes = `<node>${SHOWN}</node>`): string {
  return `<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">${libraries}
  <library_visual_scenes><visual_scene id="scene">${nodes}</visual_scene></library_visual_scenes>
  <scene><instance_visual_scene url="#scene"/></scene>
</COLLADA>`;
}

export function valuesAtCorners(attribute: Attribute | undefined, width: number): number[][] {
  if (!attribute) return [];
  const { values, indices } = attribute;
  return Array.from(indices, (at) => [...values.subarray(at * width, (at + 1) * width)]);
}
