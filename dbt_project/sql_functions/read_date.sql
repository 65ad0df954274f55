-- A date as the number YYYYMMDD, with 00 for a month or day that it does not give.
create macro read_date(text, date_order) as
case
    when text is null then null
    when regexp_full_match(text, '\d{7}[1-9]|\d{6}[1-3]0')
        then date_number(try_strptime(text, '%Y%m%d'))
    when regexp_full_match(text, '(19|20)\d\d(0000)?([.,]0+)?') then text[:4]::integer * 10000
    when regexp_full_match(text, '(19|20)\d\d[-/]?(0[1-9]|1[0-2])(00)?([.,]0+)?')
        then regexp_replace(text, '[-/]', '')[:6]::integer * 100
    else [
        date_number(parsed)
        for parsed in [
            case
                -- A spreadsheet that took the date for a number may have formatted it as one.
                when regexp_full_match(text, '\d\d[., ]?\d{3}[., ]?\d{3}([.,]0+)?')
                    then try_strptime(regexp_replace(text, '\D', '', 'g')[:8], '%Y%m%d')
                -- Excel counts days.
                when regexp_full_match(text, '[1-7]\d{4}([.,]\d+)?') then date '1899-12-30' + text[:5]::integer
                else try_strptime(
                    regexp_replace(
                        regexp_replace(regexp_replace(text, '[T ]+\d{1,2}:\d\d.*$', ''), '[-/., ]+', '-', 'g'),
                        -- Put the month first; \2 and \1 swap only where the day led.
                        if(date_order = 'day_first', '^(\d\d?)-(\d\d?)-', '^()()$'), '\2-\1-'
                    ),
                    ['%m-%d-%y', '%m-%d-%Y', '%d-%b-%y', '%d-%b-%Y', '%Y-%m-%d', '%d-%B-%Y', '%b-%d-%Y', '%B-%d-%Y']
                )
            end
        ]
    ][1]
end;
