with sites as (
    select
        *,
        unnest(list_distinct(location_codes)) as code
    from {{ ref('int_programs__sites') }}
),

counted as (
    select distinct
        run_year,
        code,
        count_source
    from sites
),

tags as (
    select
        linked.row_id,
        linked.run_year,
        linked.fishery,
        fisheries.fate,
        read_code(linked.location_code) as own_code,
        read_code(linked.stratum_location_code) as stratum_code,
        linked.catch_sample_id is not null and linked.stratum_location_code is null as lacks_stratum
    from {{ ref('int_recoveries__linked') }} as linked
    inner join {{ ref('fishery_codes') }} as fisheries on linked.fishery = fisheries.fishery
    semi join counted on linked.run_year = counted.run_year
    where
        linked.scenario = 'baseline'
        and (fisheries.fate not in ('catch', 'juvenile') or linked.fishery in (select sites.fishery from sites))
),

-- A tag belongs to the count of its sampling stratum, unless the study counts its own reach.
placed as (
    select
        tags.*,
        if(own.code is null, coalesce(tags.stratum_code, tags.own_code), tags.own_code) as code
    from tags
    left join counted as own
        on tags.run_year = own.run_year and tags.own_code = own.code and own.count_source = 'site_totals'
),

unclaimed as (
    select distinct
        placed.run_year,
        placed.code
    from placed
    anti join counted on placed.run_year = counted.run_year and placed.code = counted.code
    where placed.fate = 'spawning_ground'
),

-- Spawning grounds that no count claims, and whose code extends that of a counted site.
reaches as (
    select
        unclaimed.run_year,
        unclaimed.code,
        arg_max(counted.code, len(counted.code)) as site_code
    from unclaimed
    inner join counted on unclaimed.run_year = counted.run_year
    where starts_with(unclaimed.code, counted.code)
    group by all
)

select
    sites.site_id,
    placed.row_id,
    reaches.code is not null as is_in_other_reach,
    placed.lacks_stratum as is_uncounted
from placed
left join reaches
    on placed.run_year = reaches.run_year and placed.code = reaches.code and placed.fate = 'spawning_ground'
inner join sites on placed.run_year = sites.run_year and coalesce(reaches.site_code, placed.code) = sites.code
where coalesce(sites.fishery = placed.fishery, placed.fate not in ('catch', 'juvenile'))
