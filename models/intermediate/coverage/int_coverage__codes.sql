with releases as (
    select * from {{ ref('int_coverage__releases') }}
),

selected as (
    select
        'stock' as source_type,
        groups.stock as source,
        groups.scenario,
        groups.tag_code,
        groups.counted_fish as tagged,
        stocks.data_through,
        if(stocks.stated_data_through is null, stocks.data_through, null) as newest_run,
        stocks.first_brood,
        stocks.last_brood,
        stocks.is_simulated
    from {{ ref('int_stocks__releases') }} as groups
    inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('groups', 'stocks') }}
    where groups.is_selected and groups.is_in_broods and groups.released > 0
    {% if has_section('programs') %}
        union all by name
        select
            'program' as source_type,
            codes.program as source,
            'baseline' as scenario,
            codes.tag_code,
            codes.tagged,
            coalesce(reporting.data_through, 0) as data_through,
            settings.first_brood,
            settings.last_brood,
            codes.is_simulated
        from {{ ref('int_programs__codes') }} as codes
        inner join {{ ref('int_programs__reporting') }} as reporting on codes.program = reporting.program
        cross join {{ ref('stg_study__programs') }} as settings
    {% endif %}
),

families as (
    select
        family,
        min(brood_year) as first_brood,
        max(brood_year) as last_brood,
        count(*) as tag_codes,
        mode(release_location_code order by release_location_code) as main_site
    from releases
    group by family
),

-- A source's fish from each hatchery have a pattern of their own, by age and place.
own as (
    select
        selected.* exclude (first_brood, last_brood), -- noqa: RF02
        releases.brood_year,
        releases.origin,
        arg_max(releases.family, (selected.tagged, releases.family)) over part as family,
        count(distinct if(
            releases.brood_year + releases.last_main_age <= selected.data_through, releases.brood_year, null
        )) over part < if(
            -- A gap of many years can span all the broods that `brood_years` leaves.
            bool_or(families.first_brood < selected.first_brood or families.last_brood > selected.last_brood) over part,
            {{ threshold('gap_in', 'own_broods_of_window_from') }},
            {{ threshold('gap_in', 'own_broods_from') }}
        ) as has_few_broods,
        count(distinct releases.family) over part = 1
        and count(*) over part < max(families.tag_codes) over part as has_relatives,
        bool_and(releases.release_location_code is not distinct from families.main_site) over part as is_of_main_site
    from selected
    inner join releases on selected.tag_code = releases.tag_code
    inner join families on releases.family = families.family
    window part as (partition by selected.source_type, selected.source, selected.scenario, releases.origin)
),

stacked as (
    select * from own
    union all by name
    select
        'family' as source_type,
        releases.family as source,
        'baseline' as scenario,
        releases.tag_code,
        releases.tagged,
        releases.brood_year,
        releases.origin,
        releases.family,
        false as has_few_broods
    from releases
    semi join own on releases.family = own.family and (own.has_few_broods or own.has_relatives)
)

select
    dense_rank() over (order by source_type, source, scenario)::integer as source_id,
    dense_rank() over (order by source_type, source, scenario, origin)::integer as part_id,
    *
from stacked
