with found as (
    select
        counts.*,
        coalesce(sum(tags.tags), 0) as year_tags,
        coalesce({{ exact_sum('tags.fish') }}, 0) as year_fish,
        coalesce({{ exact_sum('if(list_contains(tags.site_ids, counts.site_id), tags.fish, 0)') }}, 0) as site_fish
    from {{ ref('int_cohorts__site_counts') }} as counts
    left join {{ ref('int_cohorts__spawner_tags') }} as tags
        on
            {{ same_scenario('counts', 'tags') }} and counts.run_year = tags.run_year
            and tags.own_age >= coalesce(counts.first_age, 2)
    group by all
),

compared as (
    select
        *,
        site_fish < counted * {{ threshold('site_not_filled', 'missing_share_below') }} as is_missing
    from found
),

shares as (
    select
        *,
        {{ exact_sum('if(is_missing, 0, site_fish)', over='of_site') }}
        / nullif({{ exact_sum('if(is_missing, 0, counted)', over='of_site') }}, 0) as usual_share
    from compared
    window of_site as (partition by stock, scenario, site_id)
),

sized as (
    select
        *,
        coalesce(hatchery_share, usual_share) as share,
        if(share is null, null, greatest(share * counted - site_fish, 0)) as added_fish,
        added_fish / nullif(year_fish, 0) as added_per_fish
    from shares
    where is_missing
),

outside as (
    select distinct
        stock,
        scenario,
        brood_year + age as run_year
    from {{ ref('int_annual__escapement_outside') }}
)

select
    sized.*,
    case
        when outside.run_year is not null then 'outside'
        when list_contains(stocks.unsampled_river_years, sized.run_year) then 'unsampled'
        -- The added fish take the ages of the year's tags, and a few strays cannot give those.
        when
            sized.year_tags < {{ threshold('site_not_filled.few_tags', 'tags_below') }}
            or {{ exact_sum('sized.added_per_fish', over='of_year') }}
            > {{ threshold('site_not_filled.few_tags', 'added_per_fish_above') }}
            then 'few_tags'
        when sized.share is null then 'no_share'
        else 'filled'
    end as outcome
from sized
inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('sized', 'stocks') }}
left join outside on {{ same_scenario('sized', 'outside') }} and sized.run_year = outside.run_year
window of_year as (partition by sized.stock, sized.scenario, sized.run_year)
