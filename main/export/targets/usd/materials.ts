import { once } from '../../../../shared/once.ts';
import { asFileOnly } from '../../../images/deferred-picture.ts';
import type { Picture } from '../../../images/picture.ts';
import { steepened } from '../../../scene/derived-pictures.ts';
import type { Primitive, Surface, SurfaceMap } from '../../../scene/scene.ts';
import { usesAlpha } from '../appearance.ts';
import { UniqueNames } from '../names.ts';
import type { TextFile } from '../text.ts';
import { TextureFiles } from '../texture-files.ts';
import { identifier, tuple } from './syntax.ts';

type NormalMap = NonNullable<Surface['normalMap']>;

/** A picture as an input of the surface shader. */
interface Sampler {
  name: string;
  map: SurfaceMap | undefined;
  colorSpace: 'sRGB' | 'raw';
  scale: number[];
  bias?: number[];
}

/** The UsdPreviewSurface materials of a stage, which are written after the meshes that use them. */
export class UsdMaterials {
  readonly textures = new TextureFiles();
  private readonly scope: string;
  private readonly names = new UniqueNames();
  private readonly plain = new Map<Surface, string>();
  private readonly vertexColored = new Map<Surface, string>();
  private readonly normalPictures = new Map<Picture, Map<number, Picture>>();

  constructor(scope: string) {
    this.scope = scope;
  }

  pathOf({ surface, colors }: Primitive): string {
    const named = colors && !surface.map ? this.vertexColored : this.plain;
    const claim = (): string => this.names.claim(identifier(surface.name, 'Material'));
    return `${this.scope}/${once(named, surface, claim)}`;
  }

  writeAll(text: TextFile): void {
    for (const named of [this.plain, this.vertexColored]) {
      for (const [surface, name] of named) {
        text.line(this.material(name, surface, named === this.vertexColored).join('\n'));
      }
    }
  }

  private material(name: string, surface: Surface, isVertexColored: boolean): string[] {
    const path = `${this.scope}/${name}`;
    const normalMap = surface.normalMap && this.atFullStrength(surface.normalMap);
    const samplers = samplersOf({ ...surface, normalMap }).flatMap((it) => this.sampler(it, path));
    return [
      `def Material "${name}" {`,
      `token outputs:surface.connect = <${path}/Surface.outputs:surface>`,
      ...shader('Surface', 'UsdPreviewSurface', [
        ...surfaceInputs(surface, path, isVertexColored),
        'token outputs:surface',
      ]),
      ...(isVertexColored ? primvarReader('Paint', 'float3', 'displayColor') : []),
      ...(samplers.length > 0 ? primvarReader('Uv', 'float2', 'st') : []),
      ...samplers,
      '}',
    ];
  }

  /** USD's own checker accepts no other scale for an 8-bit normal map, so its picture is changed. */
  private atFullStrength(map: NormalMap): NormalMap {
    const { picture, strength } = map;
    if (strength === 1) return map;
    const made = once(this.normalPictures, picture, () => new Map<number, Picture>());
    const changed = once(made, strength, () => asFileOnly(steepened(picture, strength)));
    return { ...map, picture: changed, strength: 1 };
  }

  private sampler({ name, map, colorSpace, scale, bias }: Sampler, material: string): string[] {
    if (!map) return [];
    const [across, down] = map.wrap ?? ['repeat', 'repeat'];
    return shader(name, 'UsdUVTexture', [
      `asset inputs:file = @${this.textures.pathOf(map.picture)}@`,
      `float2 inputs:st.connect = <${material}/Uv.outputs:result>`,
      `token inputs:sourceColorSpace = "${colorSpace}"`,
      `token inputs:wrapS = "${across}"`,
      `token inputs:wrapT = "${down}"`,
      `float4 inputs:scale = ${tuple(scale)}`,
      `float4 inputs:bias = ${tuple(bias ?? [0, 0, 0, 0])}`,
      'float3 outputs:rgb',
      ...[...'rgba'].map((channel) => `float outputs:${channel}`),
    ]);
  }
}

function samplersOf(surface: Surface): Sampler[] {
  const { color, opacity, roughness, metallic, occlusionMap } = surface;
  const occlusion = occlusionMap?.strength ?? 1;
  return [
    { name: 'Color', map: surface.map, colorSpace: 'sRGB', scale: [...color, opacity] },
    { name: 'Glow', map: surface.emissiveMap, colorSpace: 'sRGB', scale: [...glowOf(surface), 1] },
    {
      name: 'Finish',
      map: surface.metallicRoughnessMap,
      colorSpace: 'raw',
      scale: [1, roughness, metallic, 1],
    },
    {
      name: 'Normal',
      map: surface.normalMap,
      colorSpace: 'raw',
      scale: [2, 2, 2, 1],
      bias: [-1, -1, -1, 0],
    },
    {
      name: 'Occlusion',
      map: occlusionMap,
      colorSpace: 'raw',
      scale: [occlusion, 1, 1, 1],
      bias: [1 - occlusion, 0, 0, 0],
    },
  ];
}

function surfaceInputs(surface: Surface, material: string, isVertexColored: boolean): string[] {
  const { map, metallicRoughnessMap: finish, alphaCutoff } = surface;
  const input = (declaration: string, value: string | number, source?: string | false): string =>
    source ? `${declaration}.connect = <${material}/${source}>` : `${declaration} = ${value}`;
  const seesThrough = usesAlpha(surface);
  const color = map ? 'Color.outputs:rgb' : isVertexColored && 'Paint.outputs:result';
  const glow = surface.emissiveMap && 'Glow.outputs:rgb';
  const opacity = seesThrough && map && 'Color.outputs:a';
  return [
    input('color3f inputs:diffuseColor', tuple(surface.color), color),
    input('color3f inputs:emissiveColor', tuple(glowOf(surface)), glow),
    input('float inputs:opacity', seesThrough ? surface.opacity : 1, opacity),
    input('float inputs:opacityThreshold', alphaCutoff ?? 0),
    input('float inputs:roughness', surface.roughness, finish && 'Finish.outputs:g'),
    input('float inputs:metallic', surface.metallic, finish && 'Finish.outputs:b'),
    input('normal3f inputs:normal', '(0, 0, 1)', surface.normalMap && 'Normal.outputs:rgb'),
    input('float inputs:occlusion', 1, surface.occlusionMap && 'Occlusion.outputs:r'),
  ];
}

function glowOf({ emissive, emissiveStrength = 1 }: Surface): number[] {
  return emissive.map((value) => value * emissiveStrength);
}

function primvarReader(name: string, type: string, primvar: string): string[] {
  return shader(name, `UsdPrimvarReader_${type}`, [
    `string inputs:varname = "${primvar}"`,
    `${type} outputs:result`,
  ]);
}

function shader(name: string, id: string, properties: string[]): string[] {
  return [`def Shader "${name}" {`, `uniform token info:id = "${id}"`, ...properties, '}'];
}
