-- A value of a message in its format: none, `,` for a count, `.0%` for a share, or any other of DuckDB's for a number.
create macro format_value(value, number_format) as
case number_format
    when '' then value
    when ',' then format('{:,}', value::double::bigint)
    when '.0%' then format('{:.0f}%', 100 * value::double)
    else format('{:' || number_format || '}', value::double)
end;
