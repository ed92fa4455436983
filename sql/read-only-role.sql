-- A role that can read the views of the exported tables and nothing else. Run it in the store's database and schema, as
-- a user who may create roles, after the first `noiseval run` and again after an upgrade. Then: GRANT noiseval_reader TO someone;
DO $$
DECLARE
    view_name text;
BEGIN
    IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = 'noiseval_reader') THEN
        CREATE ROLE noiseval_reader NOLOGIN;
    END IF;

    EXECUTE format('GRANT CONNECT ON DATABASE %I TO noiseval_reader', current_database());
    EXECUTE format('GRANT USAGE ON SCHEMA %I TO noiseval_reader', current_schema());
    FOR view_name IN SELECT viewname FROM pg_views WHERE schemaname = current_schema() LOOP
        EXECUTE format('GRANT SELECT ON %I TO noiseval_reader', view_name);
    END LOOP;
END
$$;
