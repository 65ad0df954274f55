{% set unseen = "tags.detection_method is distinct from 'E' and not tags.is_selective" %}

with summed as (
    select
        weights.hatchery_location_code,
        tags.species,
        tags.run_year,
        tags.fate,
        groups.fishery_group,
        sum(if(weights.weight_with_untagged > 0, tags.tags, 0))::integer as tags,
        sum(tags.unexpanded_tags) / sum(tags.tags) as unexpanded_share,
        {{ exact_sum('if(weights.weight > 0, tags.fish, 0)') }} as tagged_fish,
        {{ exact_sum('tags.fish * weights.weight') }} as fish_in_tagged_releases,
        {{ exact_sum('tags.fish * weights.weight_with_untagged') }} as fish_with_untagged,
        {{ exact_sum('tags.fish * weights.wide_weight') }} as wide_fish,
        {{ exact_sum('if(tags.is_flag_in_doubt, tags.fish * weights.unclipped_weight, 0)') }} as flag_fish,
        {{ exact_sum('if(tags.is_flag_untested, tags.fish * weights.unclipped_weight, 0)') }} as untested_fish,
        {{ exact_sum('if(codes.is_production_low, tags.fish * weights.weight_with_untagged, 0)') }} as low_fish,
        {{ exact_sum('if(codes.is_production_low, tags.fish, 0)') }} as low_tagged_fish,
        {{ exact_sum('if(tags.is_mark_reversed, tags.fish * weights.weight_with_untagged, 0)') }} as reversed_fish,
        {% for mark in ['clipped', 'unclipped'] %}
            {{ exact_sum(
                'if(' ~ unseen ~ " and codes.mark = '" ~ mark ~ "', tags.fish * weights.weight_with_untagged, 0)"
            ) }} as visual_{{ mark }}_fish,
        {% endfor %}
        bool_or(tags.is_newest_catch) as is_newest,
        bool_or(tags.is_selective) as is_selective,
        {{ exact_sum('least(tags.squares * weights.weight_with_untagged ** 2, 1e11)') }} as squares,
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

-- Without electronic sampling, unclipped codes are missed if they are far rarer than in the releases.
caught as (
    select
        summed.*,
        summed.visual_clipped_fish * years.unclipped_share / nullif(1 - years.unclipped_share, 0)
            as expected_unclipped_fish,
        if(
            summed.visual_unclipped_fish
            < expected_unclipped_fish * {{ threshold('catch_lacks_unclipped', 'found_share_below') }},
            expected_unclipped_fish - summed.visual_unclipped_fish,
            0
        ) as missed_fish
    from summed
    left join {{ ref('int_programs__catch_years') }} as years
        on {{ same_hatchery('summed', 'years') }} and summed.run_year = years.run_year
),

totals as (
    select
        hatchery_location_code,
        species,
        run_year,
        sum(tags) as tags,
        {{ exact_sum('fish_with_untagged') }} as fish,
        {{ exact_sum('wide_fish') }} / nullif({{ exact_sum('fish_with_untagged') }}, 0) as wide_share,
        {{ exact_sum('flag_fish') }} / nullif({{ exact_sum('fish_with_untagged') }}, 0) as flag_share,
        {{ exact_sum('untested_fish') }} / nullif({{ exact_sum('fish_with_untagged') }}, 0) as untested_share,
        -- A brood that lacks its untagged releases also lacks their weight.
        greatest(
            {{ exact_sum('low_fish') }} / nullif({{ exact_sum('fish_with_untagged') }}, 0),
            {{ exact_sum('low_tagged_fish') }} / nullif({{ exact_sum('tagged_fish') }}, 0)
        ) as low_share,
        {{ exact_sum('reversed_fish') }} / nullif({{ exact_sum('fish_with_untagged') }}, 0) as reversed_share,
        {{ exact_sum('unexpanded_share * tags') }} / nullif(sum(tags), 0) as unexpanded_share,
        sum(missed_fish order by fate, fishery_group) as missed_fish,
        bool_or(is_newest) as is_newest,
        bool_or(is_selective) as is_selective,
        {{ exact_sum('squares') }} as squares,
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
            {{ if_few_catch_tags('totals.tags', 'totals.fish', 'totals.squares', 'program_few_tags') }},
            {{ if_share_above('year_with_gap', 'years.missing_fish / (years.missing_fish + totals.fish)') }},
            {{ if_share_above('year_unexpanded', 'totals.unexpanded_share') }},
            {{ if_share_above('site_production_low', 'totals.low_share') }},
            {{ if_share_above('year_of_reversed_marks', 'totals.reversed_share') }},
            coalesce(
                {{ if_share_above('year_not_reported', 'years.late_share') }},
                if(totals.is_newest, {{ phrase('year_not_reported.newest') }}, null)
            ),
            coalesce(
                {{ if_share_above('year_without_broods', 'years.absent_share') }},
                {{ if_share_above('year_without_broods.age', 'years.absent_age_share') }}
            ),
            {{ if_share_above('year_unrepresented', 'years.unrepresented_share') }},
            {{ if_share_above('year_unchecked', 'years.unchecked_share') }},
            {{ if_share_above('year_of_doubtful_flags', 'totals.flag_share') }},
            {{ if_share_above('year_of_untested_flags', 'totals.untested_share') }},
            {{ if_share_above('year_of_hidden_clips', 'if(totals.is_selective, years.hidden_clip_share, 0)') }},
            {{ if_share_above('year_of_wide_tiers', 'totals.wide_share') }},
            coalesce(
                {{ if_share_above('year_of_unclipped_codes', 'years.unclipped_share') }},
                {{ if_share_above('catch_lacks_unclipped', 'totals.missed_fish / (totals.missed_fish + totals.fish)') }}
            )
        ), '') as reason
    from totals
    inner join {{ ref('int_programs__catch_years') }} as years
        on {{ same_hatchery('totals', 'years') }} and totals.run_year = years.run_year
),

gaps as (
    select
        caught.*,
        absent.reporting_agency as absent_agency,
        absent.fishery as absent_fishery,
        absent.share as absent_share
    from caught
    left join {{ ref('int_programs__absent_fleets') }} as absent
        on
            {{ same_hatchery('caught', 'absent') }} and caught.run_year = absent.run_year
            and caught.fate = absent.fate and caught.fishery_group = absent.fishery_group
),

fisheries as (
    select
        *,
        coalesce(
            {{ if_few_catch_tags('tags', 'fish_with_untagged', 'squares', 'site_few_tags') }},
            {{ if_share_above('year_of_doubtful_flags', 'flag_fish / fish_with_untagged') }},
            {{ if_share_above('year_of_untested_flags', 'untested_fish / fish_with_untagged') }},
            {{ if_share_above('catch_lacks_unclipped', 'missed_fish / (missed_fish + fish_with_untagged)') }},
            {{ if_share_above('year_unexpanded', 'unexpanded_share') }},
            fill_in(
                {{ phrase('fishery_lacks_agency') }},
                json_object('agency', absent_agency, 'fishery', absent_fishery, 'share', absent_share)
            )
        ) as reason
    from gaps
    where tags > 0
)

select
    fisheries.hatchery_location_code,
    fisheries.species,
    fisheries.run_year,
    fisheries.fate,
    fisheries.fishery_group,
    fisheries.tags,
    fisheries.tagged_fish,
    fisheries.fish_in_tagged_releases,
    if(years.lists_untagged, fisheries.fish_with_untagged, null) as fish_with_untagged,
    if(years.lists_untagged, years.represented_share, null) as represented_share,
    if(coalesce(years.reason, fisheries.reason) is not null, 'doubtful', 'sound') as quality,
    if(years.reason is not null, 'doubtful', 'sound') as year_quality,
    coalesce(years.reason, fisheries.reason) as reason,
    settings.is_simulated
from fisheries
inner join years on {{ same_hatchery('fisheries', 'years') }} and fisheries.run_year = years.run_year
cross join {{ ref('stg_study__programs') }} as settings
order by all
