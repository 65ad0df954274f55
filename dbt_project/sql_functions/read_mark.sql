-- A mark has four digits, of which the first is 5 for an adipose clip and 0 for none.
-- A spreadsheet may have saved it as any number, and 5,000 is not 0005.
create macro read_mark(text, decimal_mark) as
case
    when text is null or regexp_full_match(text, '\d{4}') then text
    when regexp_full_match(text, '\d{1,4}([.,]00?)?') then lpad(regexp_extract(text, '\d+'), 4, '0')
    else [
        if(mark between 0 and 9999, lpad(mark::varchar, 4, '0'), null) for mark in [read_integer(text, decimal_mark)]
    ][1]
end;
