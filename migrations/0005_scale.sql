-- All of this can be rebuilt. It lets each term of a search be answered from one narrow index.

CREATE INDEX assets_by_format ON assets (format, sort_name) WHERE present;
CREATE INDEX assets_by_size ON assets (size DESC, sort_name) WHERE present;
CREATE INDEX assets_by_date ON assets (modified DESC, sort_name) WHERE present;
CREATE INDEX assets_in_path_order ON assets (root_id, path COLLATE NOCASE) WHERE present;
DROP INDEX assets_by_shape;
CREATE INDEX assets_by_shape ON assets (shape_id, content_hash, sort_name) WHERE present;
CREATE INDEX assets_waiting ON assets (root_id)
WHERE needs_reading AND present AND (fetched OR NOT placeholder);

CREATE INDEX readings_by_triangles ON readings (triangles);
CREATE INDEX readings_with_animations ON readings (asset_id) WHERE animations > 0;
CREATE INDEX readings_with_lights ON readings (asset_id) WHERE lights > 0;
CREATE INDEX readings_with_cameras ON readings (asset_id) WHERE cameras > 0;
CREATE INDEX readings_lacking_textures ON readings (asset_id) WHERE missing_textures > 0;
CREATE INDEX readings_with_damage ON readings (asset_id) WHERE damaged;
CREATE INDEX readings_by_error ON readings (error_code) WHERE error_code IS NOT NULL;
CREATE INDEX file_references_by_name ON file_references (name);

-- So that an engine's start need not look at every reading.

ALTER TABLE readings ADD COLUMN read_as TEXT;
UPDATE readings SET read_as = (SELECT format FROM assets WHERE id = asset_id);
CREATE INDEX readings_by_reader ON readings (read_as, reader_version);

-- A reading has gone, so its pictures and its shape may no longer be used.
ALTER TABLE state ADD COLUMN needs_tidying INTEGER NOT NULL DEFAULT 1;

CREATE TRIGGER reading_removed AFTER DELETE ON readings
BEGIN UPDATE state SET needs_tidying = 1 WHERE NOT needs_tidying; END;

-- Whether another asset has the same bytes, and whether one has other bytes and the same shape.
-- Only those that are present count. An asset starts with neither, and departs before it is deleted.

ALTER TABLE assets ADD COLUMN shares_hash INTEGER NOT NULL DEFAULT 0;
ALTER TABLE assets ADD COLUMN shares_shape INTEGER NOT NULL DEFAULT 0;

UPDATE assets SET shares_hash = 1 WHERE present AND content_hash IN (
  SELECT content_hash FROM assets WHERE present GROUP BY content_hash HAVING count(*) > 1);

UPDATE assets SET shares_shape = 1 WHERE present AND shape_id IN (
  SELECT shape_id FROM assets WHERE present
  GROUP BY shape_id HAVING min(content_hash) != max(content_hash));

CREATE INDEX assets_identical ON assets (id) WHERE shares_hash AND size > 0;
CREATE INDEX assets_of_one_shape ON assets (id) WHERE shares_shape;

-- Of the others in the group that it leaves or joins, only one that is alone can be affected.
CREATE TRIGGER hash_changed AFTER UPDATE OF content_hash, present ON assets
WHEN (old.content_hash, old.present) IS NOT (new.content_hash, new.present)
BEGIN
  UPDATE assets SET shares_hash = present AND EXISTS (
    SELECT 1 FROM assets AS other
    WHERE other.content_hash = assets.content_hash AND other.present = 1 AND other.id != assets.id)
  WHERE id IN (
    new.id,
    (SELECT id FROM assets WHERE content_hash = old.content_hash AND present = 1 AND id != new.id),
    (SELECT id FROM assets WHERE content_hash = new.content_hash AND present = 1 AND id != new.id));
END;

-- The others in a group all agree, so one of them shows whether they must all change.
CREATE TRIGGER shape_changed AFTER UPDATE OF shape_id, content_hash, present ON assets
WHEN (old.shape_id, old.content_hash, old.present) IS NOT (new.shape_id, new.content_hash, new.present)
BEGIN
  UPDATE assets SET shares_shape = NOT shares_shape
  WHERE present AND id != new.id AND shape_id IN (
    SELECT shape FROM (SELECT old.shape_id AS shape UNION ALL SELECT new.shape_id)
    WHERE (SELECT shares_shape FROM assets WHERE shape_id = shape AND present AND id != new.id) != (
      (SELECT min(content_hash) FROM assets WHERE shape_id = shape AND present) IS NOT
      (SELECT max(content_hash) FROM assets WHERE shape_id = shape AND present)));

  UPDATE assets SET shares_shape = present AND
    (SELECT min(content_hash) FROM assets WHERE shape_id = new.shape_id AND present) IS NOT
    (SELECT max(content_hash) FROM assets WHERE shape_id = new.shape_id AND present)
  WHERE id = new.id;
END;
