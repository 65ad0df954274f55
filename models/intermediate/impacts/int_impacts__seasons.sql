with stocks as (
    select * from {{ ref('int_impacts__settings') }}
),

legal as (
    select * from {{ ref('int_stocks__proportion_legal') }}
),

proposed as (
    select
        seasons.* exclude (size_limit, release_mortality), -- noqa: RF02
        stocks.analysis,
        stocks.scenario,
        (seasons.month - stocks.start_month + 12) % 12 as step,
        coalesce(seasons.size_limit, {{ by_sector('seasons.sector', 'size_limit') }}) as size_limit,
        {{ release_mortality('seasons.release_mortality', 'seasons.sector') }} as release_mortality
    from {{ ref('stg_inputs__seasons') }} as seasons
    inner join stocks on stocks.analysis = 'forecast'
)

{{ with_contact_fates('proposed') }}
