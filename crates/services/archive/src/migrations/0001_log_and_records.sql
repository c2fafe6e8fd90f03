-- What each entry of the log is about, and whether it has been disclosed.
CREATE TABLE @entries (
  position BIGINT PRIMARY KEY,
  stream TEXT NOT NULL,
  event_id TEXT NOT NULL,
  leaf BYTEA NOT NULL,
  disclosed BIGINT NOT NULL
);
CREATE INDEX archive_entries_by_stream ON @entries (stream, position);

-- The roots of the Merkle tree's complete subtrees, by their stored-hash index.
CREATE TABLE @hashes (position BIGINT PRIMARY KEY, hash BYTEA NOT NULL);

-- A record as it was from one day until, and not including, another. Days are numbers such as 20160721.
CREATE TABLE @versions (
  position BIGINT PRIMARY KEY,
  id TEXT NOT NULL,
  valid_from BIGINT NOT NULL,
  valid_until BIGINT NOT NULL,
  revoked BIGINT NOT NULL,
  name TEXT NOT NULL,
  uncertainty DOUBLE PRECISION NOT NULL,
  body BYTEA NOT NULL
);
CREATE INDEX archive_versions_by_id ON @versions (id, position);

-- Each version once in every list that it is ranked in. A lower score is more extreme.
CREATE TABLE @rankings (
  list TEXT NOT NULL,
  score DOUBLE PRECISION NOT NULL,
  position BIGINT NOT NULL,
  PRIMARY KEY (list, score, position)
);
