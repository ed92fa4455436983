-- name: sources
SELECT * FROM source_files

-- name: any source
SELECT MIN(source_id) FROM source_files

-- name: absent sources
SELECT path FROM source_files WHERE kind = @Kind AND present = 0 ORDER BY path COLLATE TEXT_ORDER

-- name: sources outside
-- An event list's timeless block only repeats each station's first event.
SELECT source_id
FROM input_blocks
GROUP BY source_id
HAVING MAX(CASE WHEN (bucket = @Timeless AND kind <> @Events) OR (last_time >= @Start AND first_time < @End) THEN 1 ELSE 0 END) = 0

-- name: set present
UPDATE source_files SET present = @Present, stamp = @Stamp WHERE source_id = @SourceId

-- name: buckets of source
SELECT DISTINCT bucket FROM input_blocks WHERE source_id = @SourceId

-- name: delete source file
DELETE FROM source_files WHERE source_id = @SourceId

-- name: delete source rejects
DELETE FROM rejected_rows WHERE source_id = @SourceId

-- name: delete source blocks
DELETE FROM input_blocks WHERE source_id = @SourceId

-- name: delete buckets
DELETE FROM input_buckets WHERE kind = @Kind AND bucket BETWEEN @First AND @Last

-- name: block digests
-- A clip's sound is not in the store, so whether its file is there matters too.
SELECT b.bucket, b.first_time, b.last_time, b.digest || CASE WHEN b.kind = 'clip' AND s.present = 0 THEN ' absent' ELSE '' END AS digest
FROM input_blocks b
JOIN source_files s ON s.source_id = b.source_id
WHERE b.kind = @Kind AND b.bucket BETWEEN @First AND @Last
ORDER BY b.bucket, s.present DESC, s.path COLLATE TEXT_ORDER, b.block_no

-- name: blocks
SELECT b.data
FROM input_blocks b
JOIN source_files s ON s.source_id = b.source_id
WHERE b.kind = @Kind AND b.bucket BETWEEN @First AND @Last AND s.present >= @Present
ORDER BY s.present DESC, s.path COLLATE TEXT_ORDER, b.bucket, b.block_no

-- name: buckets
SELECT * FROM input_buckets

-- name: first rejected rows
SELECT r.file, r.line, r.cause
FROM rejected_rows r
JOIN source_files s ON s.source_id = r.source_id
WHERE r.row_no <= @PerFile
ORDER BY s.path COLLATE TEXT_ORDER, s.kind COLLATE TEXT_ORDER, r.row_no
