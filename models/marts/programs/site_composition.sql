with weights as (
    select * from {{ ref('int_programs__code_weights') }}
),

-- The untagged fish that are like a program's own, and that no tag code represents. A brood may have no tag at all.
families as (
    select
        production.hatchery_location_code,
        production.species,
        production.run,
        production.stage,
        production.run_year,
        {{ doubted_share('not production.is_represented') }} as unrepresented_share,
        {{ doubted_share('production.is_unrecovered') }} as unrecovered_share
    from {{ ref('int_programs__production_years') }} as production
    group by all
),

sums as (
    select
        placed.site_code as location_code,
        placed.fishery,
        placed.run_year,
        placed.species,
        placed.program,
        min(placed.site_name) as site,
        min(placed.fate) as fate,
        sum(placed.tags)::integer as tags,
        {{ exact_sum('placed.fish') }} as tagged_fish,
        {{ exact_sum('placed.fish * weights.weight') }} as all_fish,
        {{ exact_sum('placed.fish * weights.weight_with_untagged') }} as with_untagged,
        {{ exact_sum('placed.fish * weights.wide_weight') }} as wide_fish,
        {{ exact_sum('if(placed.is_flag_in_doubt, placed.fish * weights.unclipped_weight, 0)') }} as flag_fish,
        {{ exact_sum('if(placed.is_flag_untested, placed.fish * weights.unclipped_weight, 0)') }} as untested_fish,
        -- Visual sampling and selective fisheries miss unclipped tags, and so the clipped fish that they expand to.
        {{ exact_sum("if(codes.mark = 'unclipped', placed.fish * codes.clipped / codes.tagged, 0)") }} as hidden_fish,
        {{ exact_sum('placed.fish * families.unrepresented_share') }} / nullif(tagged_fish, 0) as unrepresented_share,
        max(greatest(families.unrecovered_share, absent.absent_share)) as absent_share,
        {{ exact_sum('if(placed.is_mark_reversed, placed.fish, 0)') }} as reversed_fish,
        {{ exact_sum('least(placed.squares * weights.weight ** 2, 1e11)') }} as squares,
        bool_or(codes.mark = 'unclipped' and placed.fate != 'hatchery') as needs_electronic_sampling,
        sum(if(placed.detection_method = 'V', placed.tags, 0)) as visual_tags,
        {{ exact_sum("if(codes.mark = 'unclipped' and placed.is_flag_in_doubt, placed.fish, 0)") }} as unsure_fish,
        bool_or(placed.is_newest_catch) as is_newest,
        max(conflicts.excess_share) as excess_share,
        max(conflicts.excess_share_with_untagged) as excess_share_with_untagged,
        -- Elsewhere the other clipped fish may well be of hatcheries that the inputs lack.
        min(if(placed.fate = 'hatchery' and codes.mark = 'clipped', conflicts.ratio_to_clipped, null))
            as ratio_to_clipped,
        max(conflicts.unsampled_share) as unsampled_share,
        max(conflicts.lacking_share) as lacking_share,
        sum(placed.unexpanded_tags) as unexpanded_tags,
        {{ exact_sum('if(placed.is_counted, 0, placed.fish)') }} as superseded_fish,
        {{ exact_sum('if(codes.is_production_low, placed.fish, 0)') }} as low_fish,
        bool_or(codes.lacks_untagged_counts) as lacks_untagged_counts,
        bool_and(codes.lists_untagged or codes.is_wild) as lists_untagged,
        codes.is_simulated
    from {{ ref('int_programs__adult_recoveries') }} as placed
    inner join {{ ref('int_programs__codes') }} as codes on placed.tag_code = codes.tag_code
    inner join weights on {{ weights_of('placed', 'weights') }}
    left join families
        on
            {{ same_hatchery('codes', 'families') }} and placed.run_year = families.run_year
            and codes.run is not distinct from families.run and codes.stage is not distinct from families.stage
    left join {{ ref('int_programs__absent_broods') }} as absent
        on
            {{ same_hatchery('codes', 'absent') }} and placed.run_year = absent.run_year
            and placed.is_escapement = absent.is_escapement
    left join {{ ref('int_programs__site_conflicts') }} as conflicts on {{ same_site_year('placed', 'conflicts') }}
    where placed.is_at_site
    group by placed.site_code, placed.fishery, placed.run_year, placed.species, placed.program, codes.is_simulated
),

graded as (
    select
        *,
        all_fish / {{ exact_sum('all_fish', over='of_site') }} as share,
        with_untagged / {{ exact_sum('with_untagged', over='of_site') }} as share_with_untagged,
        tags < {{ threshold('site_few_tags', 'tags_below') }}
        or unexpanded_tags > {{ threshold('program_unexpanded', 'share_above') }} * tags
        or superseded_fish > {{ threshold('site_superseded', 'share_above') }} * tagged_fish
        or lacks_untagged_counts
        or is_newest
        or ratio_to_clipped < {{ threshold('site_more_clipped', 'ratio_below') }}
        or lacking_share > {{ threshold('site_tags_not_downloaded', 'composition_share_above') }}
        or excess_share > {{ threshold('program_above_count', 'site_share_above') }}
        or unsampled_share > {{ threshold('site_partly_sampled', 'share_above') }}
        -- The site's other programs show how it was sampled, since few unclipped tags are found visually.
        or (
            needs_electronic_sampling
            and sum(visual_tags) over of_site
            > {{ threshold('catch_lacks_unclipped', 'visual_share_above') }} * sum(tags) over of_site
        )
        or unsure_fish > {{ threshold('year_of_doubtful_flags', 'share_above') }} * tagged_fish
        or absent_share > {{ threshold('year_without_broods', 'share_above') }}
        or reversed_fish > {{ threshold('year_of_reversed_marks', 'share_above') }} * tagged_fish
        or flag_fish > {{ threshold('year_of_doubtful_flags', 'share_above') }} * with_untagged
        or untested_fish > {{ threshold('year_of_untested_flags', 'share_above') }} * with_untagged
        or hidden_fish > {{ threshold('year_of_hidden_clips', 'share_above') }} * with_untagged
        or unrepresented_share > {{ threshold('year_unrepresented', 'share_above') }} as is_doubtful
    from sums
    window of_site as (partition by location_code, fishery, run_year, species)
)

select
    location_code,
    site,
    fishery,
    fate,
    run_year,
    program,
    tags,
    tagged_fish,
    {{ lognormal_limits('fish', 'all_fish', 'greatest(squares - all_fish, 0) / all_fish ** 2') }},
    share,
    if(
        is_doubtful
        or greatest(1 - all_fish / with_untagged, abs(share - share_with_untagged))
        >= {{ threshold('site_untagged_groups', 'doubtful_share_from') }},
        'doubtful',
        'sound'
    ) as quality,
    is_simulated,
    if(lists_untagged, with_untagged, null) as fish_with_untagged,
    case
        when not lists_untagged then 'unusable'
        when
            is_doubtful or wide_fish > {{ threshold('year_of_wide_tiers', 'share_above') }} * with_untagged
            or excess_share_with_untagged > {{ threshold('program_above_count', 'site_share_above') }}
            or low_fish > {{ threshold('site_production_low', 'share_above') }} * tagged_fish
            then 'doubtful'
        else 'sound'
    end as quality_with_untagged
from graded
where program is not null
order by location_code, fishery, run_year, program
