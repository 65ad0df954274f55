with years as (
    select
        siblings.stock,
        siblings.age,
        siblings.spawners_per_fish as stated,
        stocks.natural_area_share,
        stocks.natural_area_shares_id,
        years.year::integer as year
    from {{ ref('int_management__siblings') }} as siblings
    inner join {{ ref('stg_study__management') }} as stocks on siblings.stock = stocks.stock
    inner join range(1900, 2101) as years (year) on stocks.year >= years.year
),

shares as (
    select
        years.stock,
        years.age,
        years.year,
        list_avg(list(given.share order by given.year desc)[:5]) as share,
        max(given.year) as last_year
    from years
    inner join {{ ref('stg_inputs__yearly_shares') }} as given
        on years.natural_area_shares_id = given.input_id and years.year > given.year
    where given.share is not null
    group by all
),

broods as (
    select
        years.stock,
        years.age,
        years.year,
        avg(broods.spawners_per_fish order by broods.brood_year) as spawners_per_fish,
        list(broods.brood_year) filter (where broods.quality != 'sound') as doubtful_broods
    from years
    inner join {{ ref('int_management__reconstructed') }} as broods
        on years.stock = broods.stock and years.age = broods.age and years.year >= broods.known_from
    group by all
),

-- A file that gives other fish than the series does, in the years that both have, cannot extend it.
compared as (
    select
        stock,
        age,
        quantity,
        median(given_value / nullif(value, 0)) as ratio
    from {{ ref('int_management__series') }}
    where is_reconstructed
    group by stock, age, quantity
),

differing as (
    select
        stock,
        age,
        min(fill_in({{ phrase('forecast_sources_differ') }}, json_object('key', quantity, 'ratio', ratio))) as reason
    from compared
    where greatest(ratio, 1 / nullif(ratio, 0)) > {{ threshold('forecast_sources_differ', 'ratio_above') }}
    group by stock, age
)

select
    years.stock,
    years.age,
    years.year,
    coalesce(years.stated, broods.spawners_per_fish * coalesce(years.natural_area_share, shares.share))
        as spawners_per_fish,
    coalesce(
        differing.reason,
        if(
            last_runs.has_doubtful_run,
            fill_in({{ phrase('forecast_of_doubtful_run') }}, json_object('year', last_runs.year)),
            null
        ),
        if(
            years.year - shares.last_year > {{ threshold('forecast_of_old_shares', 'years_above') }},
            fill_in({{ phrase('forecast_of_old_shares') }}, json_object('year', shares.last_year)),
            null
        ),
        if(
            broods.doubtful_broods is null,
            null,
            fill_in(
                {{ phrase('forecast_of_doubtful_broods') }},
                json_object('brood_years', year_ranges(broods.doubtful_broods))
            )
        )
    ) as doubt
from years
{% for name in ['shares', 'broods'] %}
    left join {{ name }}
        on years.stock = {{ name }}.stock and years.age = {{ name }}.age and years.year = {{ name }}.year
{% endfor %}
left join differing on years.stock = differing.stock and years.age = differing.age
left join {{ ref('int_management__reconstructed') }} as last_runs
    on years.stock = last_runs.stock and years.age - 1 = last_runs.age and years.year - 1 = last_runs.year
