-- The few statements that differ between the two databases.

-- name: sqlite has versions
SELECT COUNT(*) FROM sqlite_master WHERE name = 'schema_versions'

-- name: sqlite session
PRAGMA journal_mode = WAL;
PRAGMA synchronous = FULL;
PRAGMA cache_size = -32768;
PRAGMA wal_autocheckpoint = 8192;
PRAGMA journal_size_limit = 67108864

-- name: sqlite reading session
PRAGMA cache_size = -32768

-- name: sqlite as time
strftime('%Y-%m-%dT%H:%M:%fZ', $1, 'unixepoch')

-- name: sqlite as clock
strftime('%Y-%m-%dT%H:%M:%S', CAST($1 AS INTEGER), 'unixepoch')

-- name: sqlite text order
BINARY

-- name: postgres has versions
SELECT COUNT(*) FROM pg_tables WHERE tablename = 'schema_versions' AND schemaname = current_schema()

-- name: postgres as time
to_timestamp($1)

-- name: postgres as clock
to_char(to_timestamp(floor($1)) AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS')

-- name: postgres text order
"C"

-- name: postgres schema
SELECT current_schema()

-- name: postgres search path
SELECT current_setting('search_path')

-- name: postgres process
SELECT pg_backend_pid()

-- name: postgres rights
SELECT quote_ident(current_user) AS role, quote_ident(current_database()) AS database, quote_ident(@Schema) AS schema,
       COUNT(*) AS schema_exists,
       has_database_privilege(current_database(), 'CREATE')::int::bigint AS may_create_schemas,
       COUNT(*) FILTER (WHERE has_schema_privilege(oid, 'CREATE') AND has_schema_privilege(oid, 'USAGE')) AS may_create_tables
FROM pg_namespace
WHERE nspname = @Schema

-- name: postgres try queue lock
SELECT pg_try_advisory_xact_lock(hashtext('noiseval queue'), hashtext(current_schema()))

-- name: postgres try pooled run lock
SELECT pg_try_advisory_xact_lock(hashtext('noiseval run'), hashtext(current_schema()))

-- name: postgres hold lock
-- The server must not end the transaction for its age. The last statement has no snapshot, so vacuum is not held up.
SELECT set_config(name, '0', true) FROM pg_settings WHERE name IN ('idle_in_transaction_session_timeout', 'transaction_timeout');
SHOW transaction_isolation

-- name: postgres confirm lock
SHOW transaction_isolation

-- name: postgres try run lock
SELECT pg_try_advisory_lock(hashtext('noiseval run'), hashtext(current_schema()))

-- name: postgres migration lock
SELECT pg_advisory_xact_lock(hashtext('noiseval migration'), hashtext(current_schema()))

-- name: sqlite replace view
DROP VIEW $1; CREATE VIEW $1

-- name: postgres replace view
CREATE OR REPLACE VIEW $1

-- name: sqlite in key order
WITHOUT ROWID

-- name: postgres in key order
/* Its tables are always heaps. */
