with recoveries as (
    select * from {{ ref('int_quality__recoveries') }}
),

excluded as (
    select
        cohort_id,
        {{ exact_sum('impacts') }} as ocean_fish,
        {{ exact_sum('river_harvest + spawners') }} as river_fish
    from {{ ref('int_coverage__cohort_missing') }}
    where omission in ('ocean_excluded', 'river_excluded')
    group by cohort_id
),

fish_shares as (
    select
        totals.cohort_id,
        excluded.ocean_fish / nullif(excluded.ocean_fish + {{ exact_sum('totals.impacts') }}, 0) as ocean_share,
        excluded.river_fish
        / nullif(excluded.river_fish + {{ exact_sum('totals.river_harvest + totals.spawners') }}, 0) as river_share
    from {{ ref('int_cohorts__totals') }} as totals
    inner join excluded on totals.cohort_id = excluded.cohort_id
    group by totals.cohort_id, excluded.ocean_fish, excluded.river_fish
),

reasons as (
    select
        cohort_id,
        side,
        disposition,
        sum(tags) as reason_tags,
        fill_in(
            case
                when disposition = 'excluded_fishery' then {{ phrase('tags_excluded.fishery') }}
                when disposition = 'no_fishery_group' and bool_and(lacks_location)
                    then {{ phrase('tags_excluded.no_location') }}
                when disposition = 'no_fishery_group' then {{ phrase('tags_excluded.no_group') }}
                when disposition = 'no_expansion' then {{ phrase('tags_excluded.no_expansion') }}
                when disposition = 'no_month' then {{ phrase('tags_excluded.no_month') }}
                when disposition = 'age_out_of_range' and side = 'ocean' then {{ phrase('tags_excluded.ocean_age') }}
                when disposition = 'age_out_of_range' then {{ phrase('tags_excluded.river_age') }}
            end,
            json_object(
                'tags', sum(tags),
                'fisheries', {{ listing('fishery') }},
                'years', {{ listing('year') }},
                'ages', {{ listing('own_age') }},
                'input', if(side = 'ocean', 'catch_samples', 'outside_escapement')
            )
        ) as reason
    from recoveries
    group by cohort_id, side, disposition
),

shares as (
    select
        reasons.cohort_id,
        reasons.side,
        sum(reasons.reason_tags) filter (where reasons.disposition != 'used') as tags_left_out,
        tags_left_out / sum(reasons.reason_tags) as share_of_tags,
        max(if(reasons.side = 'ocean', fish_shares.ocean_share, fish_shares.river_share)) as share_of_fish,
        greatest(share_of_tags, share_of_fish) as larger_share,
        string_agg(reasons.reason, '; ' order by reasons.reason_tags desc, reasons.disposition asc) as reasons
    from reasons
    inner join fish_shares on reasons.cohort_id = fish_shares.cohort_id
    group by reasons.cohort_id, reasons.side
),

causes as (
    select
        cohort_id,
        if(cause = 'ocean_excluded', 'ocean', 'river') as side
    from {{ ref('int_coverage__causes') }}
    where cause in ('ocean_excluded', 'river_excluded')
),

influential as (
    select shares.* from shares
    left join causes on shares.cohort_id = causes.cohort_id and shares.side = causes.side
    where
        causes.cohort_id is not null
        or (shares.side = 'river' and shares.larger_share > {{ threshold('river_tags_left_out', 'unusable_above') }})
),

unlocated as (
    select
        cohort_id,
        {{ exact_sum("if(disposition = 'no_fishery_group' and lacks_location, coalesce(landed_fish, tags), 0)") }}
        / {{ exact_sum('coalesce(landed_fish, tags)') }} as share
    from recoveries
    where not is_spawner
    group by cohort_id
)

select
    cohort_id,
    'catch_left_out' as check_id,
    share_of_fish as share,
    tags_left_out as tags,
    json_object('share_of_fish', share_of_fish, 'reasons', reasons) as details
from influential
where side = 'ocean'

union all
select
    cohort_id,
    if(
        larger_share > {{ threshold('river_tags_left_out', 'unusable_above') }},
        'river_tags_left_out.unusable',
        'river_tags_left_out'
    ) as check_id,
    larger_share as share,
    tags_left_out as tags,
    json_object('share_of_tags', share_of_tags, 'share_of_fish', share_of_fish, 'reasons', reasons) as details
from influential
where side = 'river'

union all
select
    cohort_id,
    'location_missing' as check_id,
    share,
    null as tags,
    json_object('share', share) as details
from unlocated
where share > {{ threshold('location_missing', 'share_above') }}
