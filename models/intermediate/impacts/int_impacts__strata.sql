-- Every month, area and sector of every year that a hindcast or forecast looks at.
with stocks as (
    select * from {{ ref('int_impacts__settings') }}
),

legal as (
    select * from {{ ref('int_stocks__proportion_legal') }}
),

years as (
    select
        *,
        unnest(range(1900, 2101))::integer as year
    from stocks
),

areas as (
    select
        *,
        (analysis, scenario, year) in (
            select (contact.analysis, contact.scenario, contact.year)
            from {{ ref('int_impacts__contact_years') }} as contact
            where not contact.is_unusable
        ) as is_contact_year,
        coalesce(
            year between first_year and last_year
            or year between first_calibration_year and last_calibration_year,
            false
        ) as is_projected_year,
        unnest(areas) as area
    from years
    where is_contact_year or is_projected_year
),

cells as (
    select
        areas.*,
        sectors.sector,
        steps.step::integer as step,
        ((areas.start_month - 1 + steps.step) % 12 + 1)::integer as month,
        (areas.year + (areas.start_month - 1 + steps.step) // 12)::integer as calendar_year,
        areas.year - areas.years_after_brood as brood_year
    from areas
    cross join (values ('commercial'), ('recreational')) as sectors (sector)
    cross join range(12) as steps (step)
),

grid as (
    select
        *,
        [
            x['limit'] for x in size_limit_changes
            if x['sector'] = sector
            and calendar_year between x['years'][1] and x['years'][2]
            and coalesce(x['area'] = area, true)
            and coalesce(list_contains(x['months'], month), true)
        ][-1] as changed_limit
    from cells
),

effort as (
    select
        input_id,
        year,
        month,
        area,
        sector,
        bool_or(status = 'not_estimated') as is_not_estimated,
        sum(effort order by port_area) as effort
    from {{ ref('stg_inputs__effort') }}
    group by all
),

unsampled as (
    select
        year,
        month,
        area,
        if(fishery < 20, 'commercial', 'recreational') as sector
    from {{ ref('sampling_strata') }}
    where
        (fishery between 10 and 19 or fishery between 40 and 49)
        and coalesce(species::varchar in (
            select releases.species from {{ ref('int_stocks__releases') }} as releases
            semi join stocks on releases.stock = stocks.stock
        ), true)
    group by all
    having sum(if(is_unsampled, caught, 0)) > sum(caught) / 2
),

ruled as (
    select
        grid.analysis,
        grid.scenario,
        grid.year,
        grid.step,
        grid.calendar_year,
        grid.month,
        grid.area,
        grid.sector,
        grid.brood_year,
        grid.is_contact_year,
        grid.is_projected_year,
        effort.effort,
        coalesce(effort.is_not_estimated, false) as is_not_estimated,
        days.days_open,
        coalesce(catch.tags, 0) as tags,
        -- With effort and no tag the rate is 0. With no fish alive, no known effort or no sample, it is unknown.
        if(
            grid.is_contact_year and effort.effort > 0 and not effort.is_not_estimated
            and abundance.ocean_abundance > 0 and (unsampled.year is null or catch.tags > 0),
            coalesce(catch.contact_rate, 0),
            null
        ) as contact_rate,
        coalesce(grid.changed_limit, rules.size_limit) is null as is_size_limit_assumed,
        coalesce(grid.changed_limit, rules.size_limit, {{ by_sector('grid.sector', 'size_limit', 'grid') }})
            as size_limit,
        {{ release_mortality('rules.release_mortality', 'grid.sector', 'grid') }} as release_mortality
    from grid
    left join effort
        on
            grid.effort_input_id = effort.input_id
            and grid.calendar_year = effort.year
            and {{ same_stratum('grid', 'effort') }}
    left join unsampled on grid.calendar_year = unsampled.year and {{ same_stratum('grid', 'unsampled') }}
    left join {{ ref('stg_inputs__days_open') }} as days
        on
            grid.analysis = 'forecast'
            and grid.calendar_year = days.year
            and {{ same_stratum('grid', 'days') }}
    left join {{ ref('int_stocks__regulation_rules') }} as rules
        on
            grid.calendar_year = rules.year
            and grid.month = rules.month
            and grid.area = rules.area
            and grid.sector = rules.applies_to
    {% for alias, model in [('abundance', 'cohort_abundance'), ('catch', 'fishery_rates')] %}
        left join {{ ref(model) }} as {{ alias }}
            on
                grid.stock = {{ alias }}.stock
                and grid.stock_scenario = {{ alias }}.scenario
                and grid.brood_year = {{ alias }}.brood_year
                and grid.calendar_year = {{ alias }}.year
                and {{ same_stratum('grid', alias) if loop.last else 'grid.month = abundance.month' }}
    {% endfor %}
)

{{ with_contact_fates('ruled') }}
