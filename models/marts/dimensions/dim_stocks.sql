select
    stock,
    first_brood,
    last_brood,
    birth_month,
    max_age,
    data_through,
    is_simulated,
    method,
    first_age,
    has_linked_broods
from {{ ref('int_stocks__settings') }}
where scenario = 'baseline'
order by stock
