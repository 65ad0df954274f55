-- The yearly series of the managed stocks.
with years as (
    select
        years.*,
        stocks.study_file
    from {{ ref('int_management__years') }} as years
    inner join {{ ref('stg_study__management') }} as stocks on years.stock = stocks.stock
)

select
    {{ problem('spawners_above_index', 'study_file', 'null') }},
    format({{ message('spawners_above_index', 'stock', 'years') }}, stock, {{ listing('year') }}) as message
from years
where spawners > abundance_index
group by study_file, stock

union all
select
    {{ problem('unlikely_exploitation', 'study_file', 'null') }},
    format({{ message('unlikely_exploitation', 'stock', 'years') }}, stock, {{ listing('year') }}) as message
from years
where spawners < {{ threshold('unlikely_exploitation', 'spawner_share_below') }} * abundance_index
group by study_file, stock

union all
select
    {{ problem('index_is_not_its_parts', 'study_file', 'null') }},
    format({{ message('index_is_not_its_parts', 'stock', 'years') }}, stock, {{ listing('year') }}) as message
from years
where
    abs(sum_of_parts - abundance_index)
    > {{ threshold('index_is_not_its_parts', 'relative_difference_above') }} * abundance_index
group by study_file, stock

union all
{{ faults_in('select row_id from ' ~ ref('int_management__series')) }}
