with given as (
    select * from {{ ref('stg_inputs__outside_escapement') }}
)

select
    stocks.scenario,
    given.*
from given
inner join {{ ref('stg_study__stocks') }} as stocks on given.stock = stocks.stock
where given.tag_code is null

union all by name
select
    releases.stock,
    releases.scenario,
    releases.brood_year,
    given.* exclude (stock, brood_year) -- noqa: RF02
from given
inner join {{ ref('int_stocks__releases') }} as releases
    on given.tag_code = releases.tag_code and coalesce(given.stock, releases.stock) = releases.stock
where releases.is_selected and releases.counted_fish > 0
