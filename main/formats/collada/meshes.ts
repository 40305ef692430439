import { once } from '../../../shared/once.ts';
import type { XmlElement } from '../xml/element.ts';
import { nameOf, type Collada } from './document.ts';
import { readGeometry, type Geometry } from './geometry.ts';
import type { Materials } from './materials.ts';
import { readMorphing, type Morphing } from './morphs.ts';
import { readRig, type Rig } from './skins.ts';

/** What an instance of a geometry or of a controller shows. */
export interface Shape {
  name: string;
  mesh: number;
  rig: Rig | undefined;
  morphing: Morphing | undefined;
}

interface Controlled extends Omit<Shape, 'mesh'> {
  geometry: Geometry;
  /** By the materials that are bound. They share all of their arrays. */
  meshes: Map<string, number | undefined>;
}

/** Reads each geometry and controller once, however often it is used. */
export class Meshes {
  private readonly collada: Collada;
  private readonly materials: Materials;
  private readonly geometries = new Map<XmlElement, Geometry | undefined>();
  private readonly controlled = new Map<XmlElement, Controlled | undefined>();
  /** Blender writes a morph for a geometry, and then places the geometry and not the morph. */
  private readonly morphsByBase = new Map<XmlElement | undefined, XmlElement>();

  constructor(collada: Collada, materials: Materials) {
    this.collada = collada;
    this.materials = materials;
    for (const morph of collada.root.all('library_controllers', 'controller', 'morph')) {
      this.morphsByBase.set(collada.find('geometry', morph.attributes.source), morph);
    }
  }

  shapeOf(definition: XmlElement, instance?: XmlElement): Shape | undefined {
    const controlled = once(this.controlled, definition, () => this.read(definition));
    if (!controlled) return undefined;
    const { name, geometry, rig, morphing, meshes } = controlled;
    const looks = this.materials.bind(instance, geometry.slots);
    const mesh = once(meshes, JSON.stringify(looks), () => {
      const parts = geometry.mesh.parts.map((part) => {
        const { material, doubleSided } = looks[part.material ?? 0];
        return { ...part, material, doubleSided: doubleSided || part.doubleSided };
      });
      const bound = {
        ...geometry.mesh,
        parts,
        influences: rig?.influences,
        morphs: morphing?.morphs,
      };
      const made = { ...geometry, mesh: bound };
      return this.collada.builder.addMesh(made, () => `The geometry "${name}"`);
    });
    return mesh === undefined ? undefined : { name, mesh, rig, morphing };
  }

  /** A controller is a skin, a morph, or a skin over a morph. */
  private read(definition: XmlElement): Controlled | undefined {
    const { collada } = this;
    const skin = definition.child('skin');
    const below = skin && collada.find('controller', skin.attributes.source);
    const ownMorph = (below ?? definition).child('morph');
    const control = ownMorph ?? skin;
    const base = control ? collada.require('geometry', control.attributes.source) : definition;
    if (!base) return undefined;
    const geometry = once(this.geometries, base, () => readGeometry(collada, base));
    if (!geometry) return undefined;

    const { positions } = geometry.mesh;
    const morph = ownMorph ?? this.morphsByBase.get(base);
    const morphing = morph && readMorphing(collada, morph, positions);
    // The weights of a morph that is not placed have no say in how the geometry rests.
    if (!ownMorph) morphing?.weights.fill(0);
    return {
      name: nameOf(base),
      geometry,
      rig: skin && readRig(collada, skin, positions.length / 3),
      morphing: morphing?.morphs.length ? morphing : undefined,
      meshes: new Map(),
    };
  }
}
