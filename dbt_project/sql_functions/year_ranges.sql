-- A list of years in short, as 1995-1998, 2001.
create macro year_ranges(years) as
first_few([
    concat(ends[1], '-' || nullif(ends[2], ends[1]))
    for ends in list_zip(
        [x for x in list_sort(list_distinct(years)) if not list_contains(years, x - 1)],
        [x for x in list_sort(list_distinct(years)) if not list_contains(years, x + 1)]
    )
]);
