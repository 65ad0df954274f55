-- Single carcasses.
with records as (
    select * from {{ ref('int_surveys__carcass_records') }}
)

select
    'impossible_age' as check_id,
    source_file,
    source_row,
    json_object('known_brood', known_brood, 'run_year', run_year) as details
from records
where
    tag_age < {{ threshold('impossible_age', 'age_below') }}
    or tag_age > {{ threshold('impossible_age', 'age_above') }}

union all
select
    'carcass_without_brood' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('count', count(*)) as details
from records
where tag_code is not null and known_brood is null and not is_stray
group by source_file

union all
select
    'no_length_cutoffs' as check_id,
    source_file,
    null as source_row,
    json_object(
        'series', series,
        'run_years', string_agg(distinct run_year::varchar, ', ' order by run_year::varchar)
    ) as details
from records
where origin = 'natural' and not has_cutoffs
group by source_file, series
