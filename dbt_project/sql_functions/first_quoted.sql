-- The first text between backticks, as a study file would quote it, or null if there is none.
create macro first_quoted(text) as
to_json(nullif(regexp_extract(text, '`([^`]*)`', 1), ''))::varchar;
