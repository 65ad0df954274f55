-- Single carcasses.
with records as (
    select * from {{ ref('int_surveys__carcass_records') }}
)

select
    {{ problem('error', 'impossible_age', 'source_file', 'source_row') }},
    format('a fish of brood {} cannot have spawned in {}', known_brood, run_year) as message
from records
where tag_age not between 1 and 9

union all
select
    {{ problem('warning', 'carcass_without_brood', 'source_file', 'min(source_row)') }},
    format('{} carcasses have a tag code that no release has and no brood_year, so no age', count(*))
        as message
from records
where tag_code is not null and known_brood is null and not is_stray
group by source_file

union all
select
    {{ problem('warning', 'no_length_cutoffs', 'source_file', 'null') }},
    format(
        'series {}: `age_2_max_length` lacks {}, whose natural-origin carcasses so have no age',
        series, string_agg(distinct run_year::varchar, ', ' order by run_year::varchar)
    ) as message
from records
where origin = 'natural' and not has_cutoffs
group by source_file, series
