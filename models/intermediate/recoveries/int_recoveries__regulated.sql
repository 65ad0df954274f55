{{ config(materialized='view') }}

with rules as (
    select * from {{ ref('int_stocks__regulation_rules') }}
),

placed as (
    select
        dispositions.*,
        dispositions.disposition = 'used' and dispositions.is_ocean as is_catch,
        coalesce(dispositions.is_ocean, dispositions.stock is null and dispositions.water = 'marine') as has_area,
        if(has_area, areas.area, null) as area,
        if(has_area, areas.area_source, null) as area_source
    from {{ ref('int_recoveries__dispositions') }} as dispositions
    left join {{ ref('int_recoveries__areas') }} as areas
        on
            dispositions.sampling_agency is not distinct from areas.sampling_agency
            and dispositions.sampling_site is not distinct from areas.sampling_site
            and dispositions.location_code is not distinct from areas.location_code
)

select
    placed.*,
    stocks.size_input_id,
    stocks.min_proportion_legal,
    stocks.nonlanded_mortality,
    stocks.dropoff_mortality,
    coalesce(own_rules.size_limit, sector_rules.size_limit) as stated_limit,
    coalesce(own_rules.release_mortality, sector_rules.release_mortality) as stated_mortality,
    placed.is_catch and stocks.size_input_id is not null as needs_limit,
    placed.is_catch and stocks.nonlanded_mortality as needs_mortality,
    -- A net keeps fish of all sizes, unless the rules name its code; what it then releases is taken to die.
    case
        when not coalesce(needs_limit, false) then null
        when placed.sector = 'net' then coalesce(stated_limit, 0)
        else coalesce(stated_limit, {{ by_sector('placed.sector', 'size_limit') }})
    end as size_limit,
    case
        when not coalesce(needs_mortality, false) then null
        when placed.sector = 'net' then coalesce(stated_mortality, 1)
        else {{ release_mortality('stated_mortality', 'placed.sector') }}
    end as release_mortality,
    {{ by_sector('placed.sector', 'imposed_mortality') }} as imposed_mortality
from placed
left join {{ ref('stg_study__stocks') }} as stocks
    on placed.stock = stocks.stock and placed.scenario = stocks.scenario
{% for alias, key in [('own_rules', 'fishery::varchar'), ('sector_rules', 'sector')] %}
    left join rules as {{ alias }}
        on
            placed.year = {{ alias }}.year
            and placed.month = {{ alias }}.month
            and placed.area = {{ alias }}.area
            and placed.{{ key }} = {{ alias }}.applies_to
{% endfor %}
