// 3MF packages, after the consortium's core, materials and production specifications.
import { zipFile, type ZipOptions } from '../../files/zip.fixture.ts';

export const NAMESPACE = 'http://schemas.microsoft.com/3dmanufacturing';

/** The corner of a cube at the origin: four triangles, with any attributes for each. */
export function tetrahedron(side = 1, attributes: string[] = []): string {
  const vertices = [`0 0 0`, `${side} 0 0`, `0 ${side} 0`, `0 0 ${side}`].map((it) =>
    it.replace(/(.+) (.+) (.+)/, '<vertex x="$1" y="$2" z="$3"/>'),
  );
  const triangles = ['021', '013', '032', '123'].map(
    ([a, b, c], i) => `<triangle v1="${a}" v2="${b}" v3="${c}" ${attributes[i] ?? ''}/>`,
  );
  return `<mesh>
    <vertices>${vertices.join('')}</vertices>
    <triangles>${triangles.join('')}</triangles>
  </mesh>`;
}

export function modelPart(
  resources: string,
  { build = '<item objectid="1"/>', attributes = '', metadata = '' } = {},
): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<model xmlns="${NAMESPACE}/core/2015/02" xmlns:m="${NAMESPACE}/material/2015/02"
  xmlns:p="${NAMESPACE}/production/2015/06" ${attributes}>${metadata}
  <resources>${resources}</resources>
  <build>${build}</build>
</model>`;
}

export function relationships(model: string, thumbnail?: string): string {
  const type = 'http://schemas.openxmlformats.org/package/2006/relationships';
  return `<Relationships xmlns="${type}">
    <Relationship Id="a" Type="${NAMESPACE}/2013/01/3dmodel" Target="${model}"/>
    ${thumbnail ? `<Relationship Id="b" Type="${type}/metadata/thumbnail" Target="${thumbnail}"/>` : ''}
  </Relationships>`;
}

export function threeMfFile(
  model: string | Uint8Array,
  otherParts: Record<string, string | Uint8Array> = {},
  options: ZipOptions = {},
): Buffer {
  const rels = relationships('/3D/3dmodel.model');
  return zipFile({ '_rels/.rels': rels, '3D/3dmodel.model': model, ...otherParts }, options);
}
