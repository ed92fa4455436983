-- name: create versions
CREATE TABLE IF NOT EXISTS schema_versions (version BIGINT PRIMARY KEY)

-- name: version
SELECT COALESCE(MAX(version), 0) FROM schema_versions

-- name: add version
INSERT INTO schema_versions (version) VALUES (@Version)

-- name: fact
SELECT value FROM store_facts WHERE name = @Name

-- name: set fact
INSERT INTO store_facts (name, value) VALUES (@Name, @Value) ON CONFLICT (name) DO UPDATE SET value = excluded.value
