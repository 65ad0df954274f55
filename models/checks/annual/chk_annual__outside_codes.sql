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
    'outside_codes_not_selected' as check_id,
    given.source_file,
    min(given.source_row) as source_row,
    json_object(
        'spawners', sum(given.spawners order by given.source_row),
        'tag_codes', first_few(list(distinct given.tag_code order by given.tag_code))
    ) as details
from given
anti join placed on given.tag_code = placed.tag_code and coalesce(given.stock, placed.stock) = placed.stock
where given.tag_code is not null
group by given.source_file

union all
select
    'outside_row_unplaced' as check_id,
    source_file,
    source_row,
    json_object() as details
from given
where tag_code is null and (stock is null or brood_year is null)

union all
select distinct
    'outside_row_unplaced.mixed' as check_id,
    source_file,
    source_row,
    json_object() as details
from mixed

union all
select
    'outside_row_unplaced.brood' as check_id,
    given.source_file,
    min(given.source_row) as source_row,
    json_object('tag_code', given.tag_code, 'brood_year', placed.brood_year) as details
from given
inner join placed on given.tag_code = placed.tag_code and given.brood_year != placed.brood_year
group by given.source_file, given.tag_code, placed.brood_year
