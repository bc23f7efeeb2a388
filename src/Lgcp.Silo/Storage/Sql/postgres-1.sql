-- Version 1 of the PostgreSQL store. A released script never changes; a later one alters what it made.

CREATE TABLE lgcp_state (
  service text COLLATE "C" NOT NULL,
  kind    text COLLATE "C" NOT NULL,
  key     text COLLATE "C" NOT NULL,
  version integer NOT NULL,
  payload bytea   NOT NULL,
  PRIMARY KEY (service, kind, key)
);

-- Chunks are mostly doubles, which do not repay compression.
ALTER TABLE lgcp_state ALTER payload SET STORAGE EXTERNAL;

-- Every change of a cluster's members raises its version, so the lock on this row puts the changes in one order.
CREATE TABLE lgcp_cluster (
  cluster text PRIMARY KEY,
  version integer NOT NULL DEFAULT 0
);

CREATE TABLE lgcp_silo (
  cluster      text        NOT NULL REFERENCES lgcp_cluster ON DELETE CASCADE,
  address      text        NOT NULL,
  port         integer     NOT NULL,
  generation   integer     NOT NULL,
  name         text        NOT NULL,
  host         text        NOT NULL,
  status       integer     NOT NULL, -- Orleans' SiloStatus: 3 is active, 6 is dead
  gateway_port integer     NOT NULL,
  suspicions   text,
  started_at   timestamptz NOT NULL,
  alive_at     timestamptz NOT NULL,
  PRIMARY KEY (cluster, address, port, generation)
);

-- Orleans reads its statements from this table. A write or delete of state that returns no row has a stale ETag.
CREATE TABLE OrleansQuery (QueryKey text PRIMARY KEY, QueryText text NOT NULL);

INSERT INTO OrleansQuery VALUES
('ReadFromStorageKey', $$
  SELECT payload AS PayloadBinary, version FROM lgcp_state
  WHERE service = @ServiceId AND kind = @GrainTypeString AND key = @GrainIdExtensionString $$),

-- A fit does not wait for the disk: if the server crashes, the last few are computed again. All else waits.
('WriteToStorageKey', $$
  WITH added AS (
    INSERT INTO lgcp_state
    SELECT @ServiceId, @GrainTypeString, @GrainIdExtensionString, 1, @PayloadBinary WHERE @GrainStateVersion IS NULL
    ON CONFLICT DO NOTHING
    RETURNING version),
  changed AS (
    UPDATE lgcp_state SET version = version + 1, payload = @PayloadBinary
    WHERE service = @ServiceId AND kind = @GrainTypeString AND key = @GrainIdExtensionString AND version = @GrainStateVersion
    RETURNING version)
  SELECT version AS NewGrainStateVersion, CASE WHEN @GrainTypeString = 'fit' THEN set_config('synchronous_commit', 'off', true) END
  FROM (TABLE added UNION ALL TABLE changed) AS written $$),

('DeleteStorageKey', $$
  DELETE FROM lgcp_state
  WHERE service = @ServiceId AND kind = @GrainTypeString AND key = @GrainIdExtensionString AND version = @GrainStateVersion
  RETURNING version + 1, CASE WHEN kind = 'fit' THEN set_config('synchronous_commit', 'off', true) END $$),

('InsertMembershipVersionKey', $$
  WITH added AS (INSERT INTO lgcp_cluster (cluster) VALUES (@DeploymentId) ON CONFLICT DO NOTHING RETURNING 1)
  SELECT EXISTS (TABLE added) $$),

('InsertMembershipKey', $$
  WITH turn AS (
    UPDATE lgcp_cluster SET version = version + 1
    WHERE cluster = @DeploymentId AND version = @Version
      AND NOT EXISTS (SELECT FROM lgcp_silo WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
    RETURNING cluster),
  added AS (
    INSERT INTO lgcp_silo
    SELECT cluster, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, NULL, @StartTime, @IAmAliveTime FROM turn
    RETURNING 1)
  SELECT EXISTS (TABLE added) $$),

('UpdateMembershipKey', $$
  WITH turn AS (
    UPDATE lgcp_cluster SET version = version + 1
    WHERE cluster = @DeploymentId AND version = @Version
      AND EXISTS (SELECT FROM lgcp_silo WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
    RETURNING cluster),
  changed AS (
    UPDATE lgcp_silo SET status = @Status, suspicions = @SuspectTimes, alive_at = greatest(alive_at, @IAmAliveTime)
    WHERE cluster IN (TABLE turn) AND (address, port, generation) = (@Address, @Port, @Generation)
    RETURNING 1)
  SELECT EXISTS (TABLE changed) $$),

('UpdateIAmAlivetimeKey', $$
  UPDATE lgcp_silo SET alive_at = greatest(alive_at, @IAmAliveTime)
  WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation) $$),

('MembershipReadAllKey', $$
  SELECT c.version, address, port, generation, name AS SiloName, host AS HostName, status, gateway_port AS ProxyPort,
         suspicions AS SuspectTimes, started_at AS StartTime, alive_at AS IAmAliveTime
  FROM lgcp_cluster c LEFT JOIN lgcp_silo USING (cluster)
  WHERE cluster = @DeploymentId $$),

('MembershipReadRowKey', $$
  SELECT c.version, address, port, generation, name AS SiloName, host AS HostName, status, gateway_port AS ProxyPort,
         suspicions AS SuspectTimes, started_at AS StartTime, alive_at AS IAmAliveTime
  FROM lgcp_cluster c LEFT JOIN lgcp_silo s ON (s.cluster, address, port, generation) = (c.cluster, @Address, @Port, @Generation)
  WHERE c.cluster = @DeploymentId $$),

('GatewaysQueryKey', $$
  SELECT address, gateway_port AS ProxyPort, generation FROM lgcp_silo
  WHERE cluster = @DeploymentId AND status = @Status AND gateway_port > 0 $$),

('CleanupDefunctSiloEntriesKey', $$
  DELETE FROM lgcp_silo WHERE cluster = @DeploymentId AND status = 6 AND alive_at < @IAmAliveTime $$),

('DeleteMembershipTableEntriesKey', $$
  DELETE FROM lgcp_cluster WHERE cluster = @DeploymentId $$);

INSERT INTO OrleansQuery SELECT 'ClearStorageKey', QueryText FROM OrleansQuery WHERE QueryKey = 'DeleteStorageKey';
