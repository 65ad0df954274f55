-- The yearly series of the managed stocks.
with years as (
    select
        years.*,
        stocks.study_file
    from {{ ref('int_management__years') }} as years
    inner join {{ ref('stg_study__management') }} as stocks on years.stock = stocks.stock
)

select
    {{ problem('error', 'spawners_above_index', 'study_file', 'null') }},
    format(
        'management of {}: the spawners of {} are more than the index. If one is in thousands, '
        || 'give `index_scale` or `scale`.',
        stock, {{ listing('year') }}
    ) as message
from years
where spawners > abundance_index
group by study_file, stock

union all
select
    {{ problem('warning', 'unlikely_exploitation', 'study_file', 'null') }},
    format(
        'management of {}: the spawners of {} are under 1% of the index. If they are in thousands, give `scale`.',
        stock, {{ listing('year') }}
    ) as message
from years
where spawners < 0.01 * abundance_index
group by study_file, stock

union all
select
    {{ problem('warning', 'index_is_not_its_parts', 'study_file', 'null') }},
    format('management of {}: the index of {} is over 2% from the sum of its parts', stock, {{ listing('year') }})
        as message
from years
where abs(sum_of_parts - abundance_index) > 0.02 * abundance_index
group by study_file, stock

union all
{{ faults_in('select row_id from ' ~ ref('int_management__series')) }}
