create macro read_month(text) as
coalesce(
    [if(number between 1 and 12, number, null) for number in [read_integer(replace(text, ',', '.'), '.')]][1],
    month(try_strptime(regexp_replace(text, '(?i)^(sep)t\b|\.$', '\1', 'g'), ['%b', '%B']))::integer
);
