-- A model's up axis and the view of its thumbnail are labels, of the kinds 'up' and 'view'. However
-- one comes, goes or passes to another asset, that asset must be drawn again.

CREATE TRIGGER orientation_added AFTER INSERT ON labels WHEN new.kind IN ('up', 'view')
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = new.asset_id; END;

CREATE TRIGGER orientation_moved AFTER UPDATE ON labels WHEN new.kind IN ('up', 'view')
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = new.asset_id; END;

CREATE TRIGGER orientation_removed AFTER DELETE ON labels WHEN old.kind IN ('up', 'view')
BEGIN UPDATE assets SET needs_reading = 1, revision = revision + 1 WHERE id = old.asset_id; END;
