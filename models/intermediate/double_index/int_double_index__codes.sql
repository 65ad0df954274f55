with named as (
    select
        row_id,
        min(label) as label
    from {{ ref('int_programs__selections') }}
    where role = 'pair'
    group by row_id
),

members as (
    select
        releases.row_id,
        releases.source_file,
        releases.source_row,
        releases.tag_code,
        releases.brood_year,
        releases.species,
        releases.hatchery_location_code,
        releases.run,
        releases.stage,
        releases.usual_last_age,
        counts.tagged,
        coalesce('pairs ' || named.label, counts.double_index_id) as pair_name,
        replace(concat_ws(
            '.', lower(releases.species_name), releases.source, releases.run_in_identifier, releases.stage
        ), ' ', '_') as series,
        case
            when releases.unclipped_share <= 1 - {{ threshold('pair_one_sided', 'clipped_share_from') }} + 1e-9
                then 'clipped'
            when releases.unclipped_share >= 1 - {{ threshold('pair_one_sided', 'unclipped_share_up_to') }} - 1e-9
                then 'unclipped'
        end as side
    from {{ ref('int_programs__releases') }} as releases
    inner join {{ ref('int_stocks__release_groups') }} as counts on releases.row_id = counts.row_id
    left join named on releases.row_id = named.row_id
    where
        releases.mark != 'untagged' and releases.unreadable_values is null
        and coalesce(named.label, counts.double_index_id) is not null
        and releases.row_id not in (
            select excluded.row_id from {{ ref('int_programs__selections') }} as excluded
            where excluded.role = 'exclude'
        )
)

select
    *,
    dense_rank() over (order by series, brood_year, pair_name)::integer as pair_id,
    -- Null unless the pair has both sides.
    sum(if(side = 'unclipped', tagged, null)) over pair / sum(if(side = 'clipped', tagged, null)) over pair
        as release_ratio
from members
window pair as (partition by series, brood_year, pair_name)
