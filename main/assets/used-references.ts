import type { Material, Model, TextureMap } from '../../shared/model.ts';

/** The references that are drawn or exported: the maps of the materials that some face has. */
export function usedReferences({ meshes, materials }: Model): Set<number> {
  const worn = new Set(meshes.flatMap(({ parts }) => parts.flatMap((it) => it.material ?? [])));
  // A set's loop also visits what is added to it meanwhile.
  for (const index of worn) materials[index]?.patches?.forEach((it) => worn.add(it.material));
  const maps = materials.filter((_, index) => worn.has(index)).flatMap(mapsOf);
  return new Set(maps.flatMap((map) => map?.reference ?? []));
}

function mapsOf(material: Material): (TextureMap | undefined)[] {
  return [
    material.colorMap,
    material.opacityMap,
    material.roughnessMap,
    material.metallicMap,
    material.emissiveMap,
    material.occlusionMap,
    material.normalMap,
    material.bumpMap,
    material.specularGlossiness?.map,
    ...(material.layers ?? []).flatMap(({ maps }) => Object.values(maps)),
  ];
}
