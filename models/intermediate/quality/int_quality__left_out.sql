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
        case disposition
            when 'excluded_fishery'
                then format(
                    {{ message('tags_excluded.fishery', 'tags', 'fisheries') }}, reason_tags, {{ listing('fishery') }}
                )
            when 'no_fishery_group'
                then format(
                    if(
                        bool_and(lacks_location),
                        {{ message('tags_excluded.no_location', 'tags', 'fisheries') }},
                        {{ message('tags_excluded.no_group', 'tags', 'fisheries') }}
                    ),
                    reason_tags,
                    {{ listing('fishery') }}
                )
            when 'no_expansion'
                then format(
                    {{ message('tags_excluded.no_expansion', 'tags', 'years', 'input') }},
                    reason_tags,
                    {{ listing('year') }},
                    if(side = 'ocean', 'catch_samples', 'outside_escapement')
                )
            when 'no_month' then format({{ message('tags_excluded.no_month', 'tags') }}, reason_tags)
            when 'age_out_of_range'
                then format(
                    if(
                        side = 'ocean',
                        {{ message('tags_excluded.ocean_age', 'tags', 'ages') }},
                        {{ message('tags_excluded.river_age', 'tags', 'ages') }}
                    ),
                    reason_tags,
                    {{ listing('own_age') }}
                )
        end as reason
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
        string_agg(reason, '; ' order by reason_tags desc, disposition asc) as reasons
    from reasons
    group by cohort_id, side
)

select
    {{ caution('cohort_id', 'catch_left_out', share='share_of_fish', tags='tags_left_out') }},
    format(
        {{ message('catch_left_out', 'share_of_fish', 'reasons') }},
        {{ percent('share_of_fish') }},
        reasons
    ) as message
from shares
where side = 'ocean' and share_of_fish >= {{ threshold('catch_left_out', 'share_of_fish_from') }}

union all
{% set share = 'greatest(share_of_tags, share_of_fish)' %}
select
    {{ caution(
        'cohort_id', 'river_tags_left_out', share, 'tags_left_out',
        quality=unusable_if(share ~ ' > ' ~ threshold('river_tags_left_out', 'unusable_above'))
    ) }},
    format(
        {{ message('river_tags_left_out', 'share_of_tags', 'share_of_fish', 'reasons') }},
        {{ percent('share_of_tags') }},
        {{ percent('share_of_fish') }},
        reasons
    ) as message
from shares
where side = 'river' and {{ share }} >= {{ threshold('river_tags_left_out', 'share_from') }}

union all
{% set unplaced = "if(disposition = 'no_fishery_group' and lacks_location, likely_fish, 0)" %}
{% set share = exact_sum(unplaced) ~ ' / ' ~ exact_sum('likely_fish') %}
select
    {{ caution('cohort_id', 'location_missing', share) }},
    format({{ message('location_missing', 'share') }}, {{ percent(share) }}) as message
from recoveries
where not is_spawner
group by cohort_id
having {{ share }} > {{ threshold('location_missing', 'share_above') }}
