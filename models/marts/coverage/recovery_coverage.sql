with sources as (
    select distinct
        source_id,
        source_type,
        source,
        scenario,
        data_through,
        is_simulated
    from {{ ref('int_coverage__broods') }}
),

fitted as (
    select
        source_id,
        run_year,
        place,
        {{ exact_sum('tags') }} as tags,
        {{ exact_sum('expected_tags') }} as expected_tags,
        case
            when bool_or(is_gap or statement = 'unsampled') then 'gap'
            else coalesce(max(nullif(statement, 'given')), 'reported')
        end as status
    from {{ ref('int_coverage__fits') }}
    where statement is distinct from 'replaced'
    group by source_id, run_year, place
),

-- A place that is empty in every year has no expected tags.
absent as (
    select distinct
        absences.source_id,
        years.run_year,
        unnest(case absences.absence
            when 'home' then ['own_hatchery']
            when 'catch' then {{ catch_places() }}
        end) as place
    from {{ ref('int_coverage__absences') }} as absences
    inner join fitted as years
        on
            absences.source_id = years.source_id and years.run_year - absences.brood_year between 2 and 5
            and years.status != 'yet_to_come'
    union
    select
        absences.source_id,
        unnest(absences.run_years) as run_year,
        places.place
    from {{ ref('int_coverage__absences') }} as absences
    inner join fitted as places
        on
            absences.source_id = places.source_id and places.tags > 0
            and list_contains(
                if(absences.absence = 'run_year', {{ escapement_places() }}, {{ catch_places() }}), places.place
            )
),

joined as (
    select
        source_id,
        run_year,
        place,
        coalesce(fitted.tags, 0) as tags,
        if(absent.place is null, fitted.expected_tags, null) as expected_tags,
        coalesce(
            if(absent.place is null, fitted.status, nullif(stated.statement, 'unsampled')), 'gap'
        ) as status
    from fitted
    full join absent using (source_id, run_year, place)
    left join {{ ref('int_coverage__statements') }} as stated using (source_id, run_year, place)
)

select
    sources.source_type,
    sources.source,
    sources.scenario,
    joined.run_year::integer as run_year,
    joined.place,
    round(joined.tags)::integer as tags,
    joined.expected_tags,
    joined.status,
    sources.is_simulated
from joined
inner join sources on joined.source_id = sources.source_id
order by all
