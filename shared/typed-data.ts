// All that a person has typed into a library, as JSON. Backups are in this format too.
// docs/library.md describes it.
import * as v from 'valibot';
import { CAUSES } from './causes.ts';
import { OwnPreset, StandingRequest } from './export-requests.ts';
import { VitrineError } from './problem.ts';
import { FieldText, Name, Path, Prefix, Rating, UpAxis, View } from './requests.ts';

export const TYPED_DATA_VERSION = 1;

const RelativePath = v.pipe(
  Path,
  v.check(
    (path) => !path.split('/').some((part) => part === '' || part === '..'),
    'it must lie within its root',
  ),
);

const Asset = v.object({
  path: RelativePath,
  /** What the file is known by when it is not at its path. */
  sha256: v.optional(v.string()),
  size: v.optional(v.pipe(v.number(), v.safeInteger()), 0),
  modified: v.optional(v.number(), 0),
  fileId: v.optional(v.string(), ''),
  gone: v.optional(v.boolean(), false),
  answered: v.optional(v.boolean()),
  tags: v.optional(v.array(Name)),
  collections: v.optional(v.array(Name)),
  rating: v.optional(Rating),
  notes: v.optional(FieldText),
  author: v.optional(FieldText),
  licence: v.optional(FieldText),
  source: v.optional(FieldText),
  relinks: v.optional(v.array(v.object({ reference: v.string(), path: Path }))),
  dismissed: v.optional(v.array(v.picklist(CAUSES))),
  up: v.optional(UpAxis),
  view: v.optional(View),
});

const Root = v.object({
  path: Path,
  removed: v.optional(v.boolean(), false),
  paused: v.optional(v.boolean(), false),
  ignore: v.optional(v.array(v.string()), []),
  assets: v.optional(v.array(Asset), []),
});

const TextureFolder = v.object({ path: Path, prefix: v.optional(Prefix) });

const TypedData = v.object({
  vitrine: v.literal(TYPED_DATA_VERSION),
  roots: v.array(Root),
  collections: v.optional(v.array(Name), []),
  searches: v.optional(v.array(v.object({ name: Name, query: v.string() })), []),
  textureFolders: v.optional(v.array(TextureFolder)),
  presets: v.optional(v.array(OwnPreset)),
  standingExports: v.optional(v.array(StandingRequest)),
});

export type TypedData = v.InferOutput<typeof TypedData>;
export type TypedRoot = v.InferOutput<typeof Root>;
export type TypedAsset = v.InferOutput<typeof Asset>;

export function parseTypedData(json: unknown): TypedData {
  const result = v.safeParse(TypedData, json);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const where = v.getDotPath(issue);
  const isLater = where === 'vitrine' && Number(issue.input) > TYPED_DATA_VERSION;
  const message = isLater
    ? 'This data was exported by a later Vitrine. Update Vitrine to import it.'
    : where === 'vitrine' || where === null
      ? 'This is not data that Vitrine exported.'
      : `The data is wrong at ${where}: ${issue.message}`;
  throw new VitrineError('invalid-request', message);
}

/** The keys that `parseTypedData` passes over, of data that it has taken. */
export function unknownKeysIn(json: unknown): string[] {
  const top = json as { roots: { assets?: object[] }[]; textureFolders?: object[] };
  const strange = ({ entries }: { entries: object }, items: object[]): string[] =>
    items.flatMap(Object.keys).filter((key) => !Object.hasOwn(entries, key));
  const assets = top.roots.flatMap((root) => root.assets ?? []);
  return [
    ...new Set([
      ...strange(TypedData, [top]),
      ...strange(Root, top.roots),
      ...strange(Asset, assets),
      ...strange(TextureFolder, top.textureFolders ?? []),
    ]),
  ];
}
