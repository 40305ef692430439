// What clients may ask of the engine. Every request is checked against one of these.
import * as v from 'valibot';
import { CAUSES } from './causes.ts';
import { COMPLETED_FIELDS, LIST_LABELS, SORT_KEYS } from './choices.ts';
import { UP_AXES } from './orientation.ts';
import { TEXTURE_STATUSES } from './textures.ts';

const Id = v.pipe(v.number(), v.integer(), v.minValue(0));
const IdText = v.pipe(v.string(), v.digits(), v.transform(Number));
const Flag = v.optional(v.picklist(['true', 'false']));
export const Path = v.pipe(v.string(), v.nonEmpty('A path is needed.'), v.excludes('\0'));

export const Name = v.pipe(
  v.string(),
  v.trim(),
  v.normalize('NFC'),
  v.nonEmpty('A name needs some text.'),
  v.maxLength(200, 'A name can have at most 200 characters.'),
);
const RATING_RANGE = 'A rating is a whole number from 0 to 5.';
export const Rating = v.pipe(
  v.number(RATING_RANGE),
  v.integer(RATING_RANGE),
  v.minValue(0, RATING_RANGE),
  v.maxValue(5, RATING_RANGE),
);
export const FieldText = v.pipe(
  v.string(),
  v.maxLength(100_000, 'A field can have at most 100,000 characters.'),
);

export const IdParams = v.object({ id: IdText });
export const PartParams = v.object({ id: IdText, index: IdText });
export const IdsRequest = v.object({ ids: v.array(Id) });
export const FolderRequest = v.object({ path: Path });
export const BrowseRequest = v.object({ path: v.optional(Path) });
export const SubfoldersRequest = v.object({ folder: v.string() });
export const PreviewRequest = v.object({ animation: Flag });
export const BytesRequest = v.object({
  offset: IdText,
  length: v.pipe(IdText, v.maxValue(65_536)),
});

export const IndexRequest = v.object({
  folders: v.array(Path),
  /** Also reads again the files that failed. */
  retry: v.optional(v.boolean(), false),
});

export const RootChange = v.object({
  paused: v.optional(v.boolean()),
  /** Patterns as in a .gitignore file. They replace those that the root has. */
  ignore: v.optional(v.array(v.pipe(v.string(), v.maxLength(1000)))),
  /** Where the folder has moved to. */
  path: v.optional(Path),
});

export const RescanRequest = v.object({
  /** The person says that a folder whose state is `empty` has really been emptied or replaced. */
  acceptEmpty: v.optional(v.boolean(), false),
  /** Also fetches the files that are only in the cloud. */
  download: v.optional(v.boolean(), false),
});

export const SearchRequest = v.object({
  query: v.optional(v.string(), ''),
  /** A second query that must match too: that of the place that is being searched in. */
  within: v.optional(v.string()),
  /** Names run from A to Z, and numbers and dates from the highest, unless `reverse` is set. */
  sort: v.optional(v.picklist(SORT_KEYS), 'name'),
  reverse: Flag,
  /** Leaves out the files that have been found and not yet read, which have no status to give. */
  read: Flag,
  /** Limits the result to one root, and within it to one folder and what lies below. */
  root: v.optional(IdText),
  folder: v.optional(v.string()),
});

export const FieldValuesRequest = v.object({
  field: v.picklist(COMPLETED_FIELDS),
  text: v.optional(v.string(), ''),
});

const LabelChange = v.variant('action', [
  /** Adding to a collection that doesn't exist makes it. */
  v.object({ action: v.picklist(['add', 'remove']), kind: v.picklist(LIST_LABELS), name: Name }),
  /** Only the fields that are given change. A rating of 0, or blank text, clears one. */
  v.object({
    action: v.literal('set'),
    rating: v.optional(Rating),
    notes: v.optional(FieldText),
    author: v.optional(FieldText),
    licence: v.optional(FieldText),
    source: v.optional(FieldText),
  }),
]);

export const LabelRequest = v.object({
  change: LabelChange,
  ids: v.optional(v.array(Id), []),
  paths: v.optional(v.array(Path), []),
});

const Finite = v.pipe(v.number(), v.finite());
const Point = v.strictTuple([Finite, Finite, Finite]);
export const UpAxis = v.picklist(UP_AXES);
export const View = v.object({
  from: v.pipe(
    Point,
    v.check((from) => Math.hypot(...from) > 0, 'A view needs a direction.'),
  ),
  closeUp: v.optional(
    v.object({
      target: Point,
      distance: v.pipe(Finite, v.gtValue(0)),
      fovDegrees: v.pipe(Finite, v.gtValue(0), v.ltValue(180)),
    }),
  ),
});

/** Null goes back to what the file has. Another up axis also resets the view. */
const OrientationChange = v.object({
  /** `opposite` turns each model over from where it stands. */
  up: v.nullish(v.union([UpAxis, v.literal('opposite')])),
  view: v.nullish(View),
  /** The one asset that a close-up is of. The others are seen whole, from the same side. */
  closeUpOf: v.optional(Id),
});
export const OrientationRequest = v.object({ change: OrientationChange, ids: v.array(Id) });

/** Collections and saved searches are the two kinds of shelf. */
const ShelfName = { kind: v.picklist(['collection', 'search']), name: Name };
export const ShelfRequest = v.variant('action', [
  /** Saving a search under a name that is taken replaces its query. */
  v.object({ action: v.literal('save'), ...ShelfName, query: v.optional(v.string(), '') }),
  v.object({
    action: v.literal('rename'),
    ...ShelfName,
    newName: Name,
    query: v.optional(v.string()),
  }),
  v.object({ action: v.literal('delete'), ...ShelfName }),
]);

export const TagRequest = v.variant('action', [
  v.object({ action: v.literal('rename'), name: Name, newName: Name }),
  v.object({ action: v.literal('delete'), name: Name }),
]);

/** The asset that is to get a lost file's data, or null for none of them. */
export const AnswerRequest = v.object({ asset: v.nullable(Id) });

export const QuestionsRequest = v.object({ path: v.string() });

export const ReferencesRequest = v.object({
  ...SearchRequest.entries,
  status: v.optional(v.picklist(TEXTURE_STATUSES)),
});

/** A model is named by its id or by its path. */
const ModelReference = { model: v.union([Id, Path]), reference: v.string() };

export const RelinkRequest = v.object({
  /** A null path forgets the relink. */
  relinks: v.array(v.object({ ...ModelReference, path: v.nullable(Path) })),
});

export const OfferRequest = v.object({
  folder: Path,
  /** The reference that the person is looking for. */
  sought: v.optional(v.object(ModelReference)),
  /** Only the models that match are mended. */
  query: v.optional(v.string(), ''),
  /** Or else only these. */
  ids: v.optional(v.array(Id)),
});

export const Prefix = v.pipe(v.string(), v.trim(), v.nonEmpty('A prefix needs some text.'));

export const TextureFolderRequest = v.object({
  /** Adding a rule for a prefix that has one replaces it. */
  action: v.picklist(['add', 'remove']),
  path: Path,
  prefix: v.optional(Prefix),
});

export const RuleRequest = v.object({ prefix: Prefix });

export const DismissRequest = v.object({
  action: v.picklist(['dismiss', 'restore']),
  /** Without one, whatever problems the assets have. */
  cause: v.optional(v.picklist(CAUSES)),
  ids: v.array(Id),
});

export const ImportRequest = v.object({
  /** What `GET /data` gave. */
  data: v.unknown(),
  /** Folders of that library that are somewhere else in this one. */
  moves: v.optional(v.array(v.object({ from: Path, to: Path })), []),
  /** Whether its presets take the place of this library's of the same names. */
  replacePresets: v.optional(v.boolean(), true),
  startStanding: v.optional(v.boolean(), true),
});

export type SortKey = (typeof SORT_KEYS)[number];
export type Search = v.InferOutput<typeof SearchRequest>;
export type LabelChange = v.InferOutput<typeof LabelChange>;
export type OrientationChange = v.InferOutput<typeof OrientationChange>;
export type ShelfChange = v.InferOutput<typeof ShelfRequest>;
export type TagChange = v.InferOutput<typeof TagRequest>;
export type OfferWish = v.InferOutput<typeof OfferRequest>;
export type TextureFolderChange = v.InferOutput<typeof TextureFolderRequest>;
export type Dismissal = v.InferOutput<typeof DismissRequest>;
export type RootChange = v.InferOutput<typeof RootChange>;
