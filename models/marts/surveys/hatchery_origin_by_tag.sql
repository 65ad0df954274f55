-- Equations 4 and 5 of the carcass survey report.
with shared_out as (
    select
        years.run_year,
        years.is_simulated,
        tags.*,
        list_contains(years.strays, tags.tag_code) as is_stray,
        years.clipped_fish * (tags.survey_tags + tags.broodstock_tags)
        / sum(tags.survey_tags + tags.broodstock_tags) over (partition by years.run_year) as clipped_fish,
        tags.tagged_clipped + tags.untagged_clipped as clipped_juveniles
    from {{ ref('int_surveys__carcass_expansion') }} as years
    inner join {{ ref('stg_inputs__carcass_tags') }} as tags on years.input_id = tags.input_id
)

select
    run_year,
    tag_code,
    is_stray,
    survey_tags,
    broodstock_tags,
    clipped_fish,
    clipped_juveniles / (clipped_juveniles + tagged_unclipped + untagged_unclipped) as clip_rate,
    clipped_fish / clip_rate as hatchery_origin_fish,
    tagged_clipped / clipped_juveniles as tag_retention,
    is_simulated
from shared_out
order by run_year, tag_code
