-- Single carcasses.
with records as (
    select * from {{ ref('int_surveys__carcass_records') }}
)

select
    {{ problem('impossible_age', 'source_file', 'source_row') }},
    format({{ message('impossible_age', 'known_brood', 'run_year') }}, known_brood, run_year) as message
from records
where
    tag_age < {{ threshold('impossible_age', 'age_below') }}
    or tag_age > {{ threshold('impossible_age', 'age_above') }}

union all
select
    {{ problem('carcass_without_brood', 'source_file', 'min(source_row)') }},
    format({{ message('carcass_without_brood', 'count') }}, count(*)) as message
from records
where tag_code is not null and known_brood is null and not is_stray
group by source_file

union all
select
    {{ problem('no_length_cutoffs', 'source_file', 'null') }},
    format(
        {{ message('no_length_cutoffs', 'series', 'run_years') }},
        series,
        string_agg(distinct run_year::varchar, ', ' order by run_year::varchar)
    ) as message
from records
where origin = 'natural' and not has_cutoffs
group by source_file, series
