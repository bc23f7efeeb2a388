-- Version 1 of the SQLite store. A released script never changes; a later one alters what it made.

CREATE TABLE lgcp_state (
  service TEXT    NOT NULL,
  kind    TEXT    NOT NULL,
  key     TEXT    NOT NULL,
  version INTEGER NOT NULL,
  payload BLOB    NOT NULL,
  UNIQUE (service, kind, key)
);

-- Orleans reads its statements from this table. A write or delete that returns no row has a stale ETag.
CREATE TABLE OrleansQuery (QueryKey TEXT PRIMARY KEY, QueryText TEXT NOT NULL);

INSERT INTO OrleansQuery VALUES
('ReadFromStorageKey', '
  SELECT payload AS PayloadBinary, version AS Version FROM lgcp_state
  WHERE service = @ServiceId AND kind = @GrainTypeString AND key = @GrainIdExtensionString'),
('WriteToStorageKey', '
  INSERT INTO lgcp_state
  SELECT @ServiceId, @GrainTypeString, @GrainIdExtensionString, 1, @PayloadBinary
  WHERE @GrainStateVersion IS NULL
     OR EXISTS (SELECT 1 FROM lgcp_state WHERE service = @ServiceId AND kind = @GrainTypeString AND key = @GrainIdExtensionString)
  ON CONFLICT DO UPDATE SET version = version + 1, payload = excluded.payload WHERE version = @GrainStateVersion
  RETURNING version AS NewGrainStateVersion'),
('DeleteStorageKey', '
  DELETE FROM lgcp_state
  WHERE service = @ServiceId AND kind = @GrainTypeString AND key = @GrainIdExtensionString AND version = @GrainStateVersion
  RETURNING version + 1');

INSERT INTO OrleansQuery SELECT 'ClearStorageKey', QueryText FROM OrleansQuery WHERE QueryKey = 'DeleteStorageKey';
