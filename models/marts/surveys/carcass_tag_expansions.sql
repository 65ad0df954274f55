-- An RMIS expansion counts tagged fish alone: a stock's tagging weight adds those that shed their
-- tag or were not clipped. So the clipped fish in the river are shared among the survey's tags, less
-- the share that each code's retention check found untagged.
with expanded as (
    select
        tags.*,
        years.clipped_in_river
        / sum(tags.survey_tags / tags.tag_retention) over (partition by tags.run_year) as estimated_number
    from {{ ref('hatchery_origin_by_tag') }} as tags
    inner join {{ ref('int_surveys__carcass_expansion') }} as years on tags.run_year = years.run_year
)

select
    tag_code,
    unnest(range(1, survey_tags + 1))::integer as tag_number,
    run_year,
    run_year::varchar as recovery_date,
    54 as fishery,
    round(estimated_number, 10) as estimated_number,
    hatchery_origin_fish / (survey_tags + broodstock_tags) as hatchery_fish_per_tag,
    is_stray,
    is_simulated
from expanded
order by run_year, tag_code, tag_number
