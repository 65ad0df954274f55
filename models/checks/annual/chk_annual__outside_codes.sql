-- Outside escapement by tag code.
with given as (
    select * from {{ ref('stg_inputs__outside_escapement') }}
),

placed as (
    select * from {{ ref('int_annual__escapement_rows') }}
),

mixed as (
    select * from placed
    qualify count(tag_code) over (partition by stock, scenario, brood_year, age) > 0 and tag_code is null
)

select
    {{ problem('outside_codes_not_selected', 'given.source_file', 'min(given.source_row)') }},
    format(
        {{ message('outside_codes_not_selected', 'spawners', 'tag_codes') }},
        sum(given.spawners order by given.source_row),
        first_few(list(distinct given.tag_code order by given.tag_code))
    ) as message
from given
anti join placed on given.tag_code = placed.tag_code and coalesce(given.stock, placed.stock) = placed.stock
where given.tag_code is not null
group by given.source_file

union all
select
    {{ problem('outside_row_unplaced', 'source_file', 'source_row') }},
    format({{ message('outside_row_unplaced') }}) as message
from given
where tag_code is null and (stock is null or brood_year is null)

union all
select distinct
    {{ problem('outside_row_unplaced.mixed', 'source_file', 'source_row') }},
    format({{ message('outside_row_unplaced.mixed') }}) as message
from mixed

union all
select
    {{ problem('outside_row_unplaced.brood', 'given.source_file', 'min(given.source_row)') }},
    format(
        {{ message('outside_row_unplaced.brood', 'tag_code', 'brood_year') }}, given.tag_code, placed.brood_year
    ) as message
from given
inner join placed on given.tag_code = placed.tag_code and given.brood_year != placed.brood_year
group by given.source_file, given.tag_code, placed.brood_year
