-- The yearly series of the managed stocks.
with years as (
    select
        years.*,
        stocks.study_file
    from {{ ref('int_management__years') }} as years
    inner join {{ ref('stg_study__management') }} as stocks on years.stock = stocks.stock
)

select
    'spawners_above_index' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('stock', stock, 'years', {{ listing('year') }}) as details
from years
where spawners > abundance_index
group by study_file, stock

union all
select
    'unlikely_exploitation' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('stock', stock, 'years', {{ listing('year') }}) as details
from years
where spawners < {{ threshold('unlikely_exploitation', 'spawner_share_below') }} * abundance_index
group by study_file, stock

union all
select
    'index_is_not_its_parts' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('stock', stock, 'years', {{ listing('year') }}) as details
from years
where
    abs(sum_of_parts - abundance_index)
    > {{ threshold('index_is_not_its_parts', 'relative_difference_above') }} * abundance_index
group by study_file, stock

union all
{{ invalid_values_in('select row_id from ' ~ ref('int_management__series')) }}
