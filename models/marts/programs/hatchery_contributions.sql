with caught as (
    select
        weights.hatchery_location_code,
        tags.species,
        tags.run_year,
        tags.fate,
        groups.fishery_group,
        sum(tags.tags)::integer as tags,
        {{ exact_sum('if(weights.weight > 0, tags.fish, 0)') }} as tagged_fish,
        {{ exact_sum('tags.fish * weights.weight') }} as fish_in_tagged_releases,
        {{ exact_sum('tags.fish * weights.weight_with_untagged') }} as fish_with_untagged,
        {{ exact_sum('tags.fish * weights.wide_weight') }} as wide_fish,
        {{ exact_sum('if(tags.is_mixed_selective, tags.fish * weights.unclipped_weight, 0)') }} as mixed_fish,
        bool_or(codes.lacks_untagged_counts) as lacks_untagged_counts,
        bool_and(codes.lists_untagged) as lists_untagged
    from {{ ref('int_programs__adult_recoveries') }} as tags
    inner join {{ ref('int_programs__codes') }} as codes on tags.tag_code = codes.tag_code
    inner join {{ ref('int_programs__weights') }} as weights on {{ weights_of('tags', 'weights') }}
    left join {{ ref('int_annual__fishery_places') }} as groups
        on tags.fishery = groups.fishery and tags.location_code = groups.location_code
    where tags.is_counted and not tags.is_escapement and not codes.is_wild
    group by all
),

totals as (
    select
        hatchery_location_code,
        species,
        run_year,
        sum(tags) as tags,
        {{ exact_sum('fish_with_untagged') }} as fish,
        {{ exact_sum('wide_fish') }} / nullif({{ exact_sum('fish_with_untagged') }}, 0) as wide_share,
        {{ exact_sum('mixed_fish') }} / nullif({{ exact_sum('fish_with_untagged') }}, 0) as mixed_share,
        bool_or(lacks_untagged_counts) as lacks_untagged_counts,
        bool_and(lists_untagged) as lists_untagged
    from caught
    group by all
),

years as (
    select
        totals.*,
        years.represented_share,
        nullif(concat_ws(
            ' ',
            if(totals.lists_untagged, null, {{ phrase('site_untagged_unlisted') }}),
            if(totals.lacks_untagged_counts, {{ phrase('site_untagged_groups.counts') }}, null),
            if(
                totals.tags < {{ threshold('program_few_tags', 'tags_below') }},
                fill_in({{ phrase('year_few_catch_tags') }}, json_object('tags', totals.tags::integer)),
                null
            ),
            {{ if_share_above('year_with_gap', 'years.missing_fish / (years.missing_fish + totals.fish)') }},
            {{ if_share_above('year_not_reported', 'years.late_share') }},
            {{ if_share_above('year_without_broods', 'years.absent_share') }},
            {{ if_share_above('year_unrepresented', '1 - years.represented_share') }},
            {{ if_share_above('year_unchecked', 'years.unchecked_share') }},
            {{ if_share_above('year_of_mixed_flags', 'totals.mixed_share') }},
            {{ if_share_above('year_of_wide_tiers', 'totals.wide_share') }},
            {{ if_share_above('year_of_unclipped_codes', 'years.unclipped_share') }}
        ), '') as reason
    from totals
    inner join {{ ref('int_programs__catch_years') }} as years
        on {{ same_hatchery('totals', 'years') }} and totals.run_year = years.run_year
)

{% set has_few_tags = 'caught.tags < ' ~ threshold('site_few_tags', 'tags_below') %}
select
    caught.hatchery_location_code,
    caught.species,
    caught.run_year,
    caught.fate,
    caught.fishery_group,
    caught.tags,
    caught.tagged_fish,
    caught.fish_in_tagged_releases,
    if(years.lists_untagged, caught.fish_with_untagged, null) as fish_with_untagged,
    if(years.lists_untagged, years.represented_share, null) as represented_share,
    if(years.reason is not null or {{ has_few_tags }}, 'doubtful', 'sound') as quality,
    if(years.reason is not null, 'doubtful', 'sound') as year_quality,
    coalesce(
        years.reason,
        if({{ has_few_tags }}, fill_in({{ phrase('year_few_catch_tags') }}, json_object('tags', caught.tags)), null)
    ) as reason,
    settings.is_simulated
from caught
inner join years on {{ same_hatchery('caught', 'years') }} and caught.run_year = years.run_year
cross join {{ ref('stg_study__programs') }} as settings
order by all
