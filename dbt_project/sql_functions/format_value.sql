-- A value of a message in its format, which is written as in Python: none, `,`, `.2f`, `,.0f`, `.1%` or `g`.
create macro format_value(value, number_format) as
case
    when number_format = '' then value
    when number_format = ',' then format('{:,}', value::double::bigint)
    when number_format[-1] = '%' then format('{:' || number_format[:-2] || 'f}%', 100 * value::double)
    else format('{:' || number_format || '}', value::double)
end;
