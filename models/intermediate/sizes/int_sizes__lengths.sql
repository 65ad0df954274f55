select
    size_input_id as input_id,
    year - brood_year + 1 as age,
    month,
    sector = 'recreational' and stated_limit is not null as is_preferred,
    size_limit,
    (1.0403 * length::double + 26.504) / 25.4 as inches,
    count(*) as fish
from {{ ref('int_recoveries__regulated') }}
where
    (select bool_or(stocks.fits_sizes) from {{ ref('stg_study__stocks') }} as stocks)
    and starts_with(size_input_id, 'fitted to ')
    and is_catch and sector != 'net' and not coalesce(is_month_assumed, false)
    and is_fork_length and length between 200 and 1600 and inches >= size_limit
group by all
