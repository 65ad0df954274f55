-- The loader's own tables, made in each new database. Each kind of input adds one of its text,
-- in which `record` counts a file's rows of data and `source_row` is the row that a spreadsheet shows.

create schema if not exists raw;

-- A refresh keeps this table and the rows of raw.recoveries for the next, which then skips the files that it knows.
create table if not exists raw.readings (reading_key varchar, label varchar, records json, notes json);

create table raw.settings (
    study_file varchar, section varchar, name varchar, scenario varchar, settings json
);

-- file_number is a file's position in the study. So is file_id, except that a file of recoveries has a negative
-- one, which lasts from one refresh to the next.
create table raw.files (
    file_id integer, file_number integer, input_kind varchar, input_id varchar, source_file varchar, sha256 varchar,
    component varchar, header_row integer, data_rows integer, note_rows integer,
    rows_left_out integer, rows_before bigint, sums_rows boolean,
    columns_read varchar[], headings_unused varchar[],
    headings varchar[], columns_found varchar[], decimal_mark varchar, date_order varchar
);

create table raw.notes (source_file varchar, source_row integer, cause varchar, message varchar);

create table raw.invalid_values (
    raw_table varchar, file_id integer, record integer, source_file varchar, source_row integer,
    column_name varchar, message varchar
);

create table raw.refresh (
    refresh_id integer, refreshed_at timestamp, version varchar, format_version integer,
    study_name varchar, study_hash varchar, input_hashes varchar
);

-- The published tables, as their YAML describes them.
create table raw.published_tables (table_name varchar, subject varchar, description varchar, key_columns varchar);
