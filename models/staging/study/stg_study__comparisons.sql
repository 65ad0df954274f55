select
    name as comparison,
    {{ setting('stocks', 'struct(stock varchar, scenario varchar)[]') }} as members,
    {{ setting('outside_series', 'varchar[]') }} as outside_series,
    {{ setting('brood_years[0]', 'integer') }} as first_brood,
    {{ setting('brood_years[1]', 'integer') }} as last_brood,
    {{ setting('exclude_broods', 'integer[]') }} as excluded_broods
from {{ source('raw', 'settings') }}
where section = 'comparisons'
