-- A message of the catalog of checks with its values, which `details` has by name as a JSON object.
-- The result is null if a value that it needs is missing, or is null and there is no `blank` to write for it.
create macro fill_in(template, details, blank := null) as
[
    list_reduce(
        [
            case
                when piece = '{{' then '{'
                when piece = '}}' then '}'
                when piece[1] != '{' then piece
                when json_type(given['details'], regexp_extract(piece, '\w+')) = 'NULL' then blank
                else format_value(
                    json_extract_string(given['details'], regexp_extract(piece, '\w+')),
                    regexp_extract(piece, ':(.*)}', 1)
                )
            end
            for piece in regexp_extract_all(given['template'], '\{\{|\}\}|\{[^}]*\}|[^{}]+')
        ],
        lambda text, piece: text || piece
    )
    -- An argument may be a subquery, which can stand here and not inside a list comprehension.
    for given in [{'template': template, 'details': details}]
][1];
