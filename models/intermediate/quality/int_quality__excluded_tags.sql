with recoveries as (
    select
        *,
        -- A tag with no expansion is taken to expand to as many fish as the brood's others do.
        coalesce(landed_fish, 0) + (tags - expanded_tags) * coalesce(
            {{ exact_sum('landed_fish', over='side_of_brood') }} / nullif(sum(expanded_tags) over side_of_brood, 0), 1
        ) as likely_fish
    from {{ ref('int_quality__recoveries') }}
    window side_of_brood as (partition by cohort_id, side)
),

reasons as (
    select
        cohort_id,
        side,
        disposition,
        sum(tags) as reason_tags,
        {{ exact_sum('likely_fish') }} as reason_fish,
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
        cohort_id,
        side,
        sum(reason_tags) filter (where disposition != 'used') as tags_left_out,
        tags_left_out / sum(reason_tags) as share_of_tags,
        {{ exact_sum("if(disposition = 'used', 0, reason_fish)") }} / nullif({{ exact_sum('reason_fish') }}, 0)
            as share_of_fish,
        greatest(share_of_tags, share_of_fish) as larger_share,
        string_agg(reason, '; ' order by reason_tags desc, disposition asc) as reasons
    from reasons
    group by cohort_id, side
),

unlocated as (
    select
        cohort_id,
        {{ exact_sum("if(disposition = 'no_fishery_group' and lacks_location, likely_fish, 0)") }}
        / {{ exact_sum('likely_fish') }} as share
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
from shares
where side = 'ocean' and share_of_fish >= {{ threshold('catch_left_out', 'share_of_fish_from') }}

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
from shares
where side = 'river' and larger_share >= {{ threshold('river_tags_left_out', 'share_from') }}

union all
select
    cohort_id,
    'location_missing' as check_id,
    share,
    null as tags,
    json_object('share', share) as details
from unlocated
where share > {{ threshold('location_missing', 'share_above') }}
