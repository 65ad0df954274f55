-- The list of one number reads the text once, where each use of it would be planned anew.
create macro read_integer(text, decimal_mark) as
case
    when text is null or regexp_full_match(text, '\d{1,9}') then try_cast(text as integer)
    else [if(number % 1 = 0, try_cast(number as integer), null) for number in [read_number(text, decimal_mark)]][1]
end;
