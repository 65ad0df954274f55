with series as (
    select
        name as series,
        {{ setting('path', 'varchar') }} as input_id,
        {{ setting('scale') }} as scale,
        {{ setting('years_after_brood', 'integer') }} as years_after_brood,
        {{ setting('simulated', 'boolean') }} as is_simulated
    from {{ source('raw', 'settings') }}
    where section = 'outside_series'
),

yearly as (
    select
        input_id,
        min(row_id) as row_id,
        read_year(year) as year,
        read_number(value, decimal_mark)
        / nullif(read_number(denominator, decimal_mark), 0) as rate
    from {{ input_rows('outside_series') }}
    group by all
)

select
    series.series,
    yearly.row_id,
    yearly.year,
    yearly.year - series.years_after_brood as brood_year,
    yearly.rate * series.scale as value,
    series.is_simulated
from series
inner join yearly on series.input_id = yearly.input_id
