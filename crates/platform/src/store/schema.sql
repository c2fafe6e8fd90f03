-- The tables of every service. `@` stands for the service's schema on PostgreSQL, and for a prefix on SQLite.

-- One row. Locking it puts the service's writers in a line, which keeps the sequence free of gaps.
CREATE TABLE @head (sequence BIGINT NOT NULL);
INSERT INTO @head VALUES (0);

-- The truth, and the outbox.
CREATE TABLE @events (
  sequence BIGINT PRIMARY KEY,
  stream TEXT NOT NULL,
  version BIGINT NOT NULL,
  envelope BYTEA NOT NULL,
  UNIQUE (stream, version)
);

-- How far each producer has been applied, and how far the relay has published.
CREATE TABLE @cursors (name TEXT PRIMARY KEY, sequence BIGINT NOT NULL);

-- The replies to requests that came with an idempotency key.
CREATE TABLE @receipts (id TEXT PRIMARY KEY, request TEXT NOT NULL, reply BYTEA NOT NULL);

-- Times are milliseconds since 1970. `ticket` changes whenever the job is asked for again.
CREATE TABLE @jobs (
  kind TEXT NOT NULL,
  subject TEXT NOT NULL,
  ticket TEXT NOT NULL,
  request_id TEXT NOT NULL,
  due BIGINT NOT NULL,
  failures BIGINT NOT NULL,
  PRIMARY KEY (kind, subject)
);
CREATE INDEX {service}_jobs_by_due ON @jobs (due);

-- Read models, which can be rebuilt from the events.
CREATE TABLE @views (kind TEXT NOT NULL, id TEXT NOT NULL, owner TEXT NOT NULL, body BYTEA NOT NULL, PRIMARY KEY (kind, id));
CREATE INDEX {service}_views_by_owner ON @views (kind, owner, id);

-- What must stay out of events: names, credentials and drafts.
CREATE TABLE @private (kind TEXT NOT NULL, id TEXT NOT NULL, owner TEXT NOT NULL, body BYTEA NOT NULL, PRIMARY KEY (kind, id));
CREATE INDEX {service}_private_by_owner ON @private (kind, owner, id);
