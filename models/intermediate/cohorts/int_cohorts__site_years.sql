with tagged_broods as (
    select distinct
        tags.stock,
        tags.scenario,
        tags.brood_year
    from {{ ref('int_recoveries__of_stocks') }} as tags
    semi join {{ ref('int_cohorts__site_counts') }} as counts on {{ same_scenario('tags', 'counts') }}
),

ages as (
    select
        stock,
        scenario,
        own_age,
        {{ exact_sum('fish') }} as fish
    from {{ ref('int_cohorts__spawner_tags') }}
    group by all
),

-- The tags show only the broods that the inputs have, and so only a part of the first and last counts.
seen as (
    select
        counts.stock,
        counts.scenario,
        counts.row_id,
        {{ exact_sum('if(tagged_broods.brood_year is null, 0, ages.fish)') }} / {{ exact_sum('ages.fish') }} as share
    from {{ ref('int_cohorts__site_counts') }} as counts
    inner join ages on {{ same_scenario('counts', 'ages') }} and ages.own_age >= coalesce(counts.first_age, 2)
    left join tagged_broods
        on {{ same_scenario('counts', 'tagged_broods') }} and counts.run_year - ages.own_age = tagged_broods.brood_year
    group by all
),

found as (
    select
        counts.*,
        counts.counted * coalesce(seen.share, 1) as counted_of_broods,
        coalesce(sum(tags.tags), 0) as year_tags,
        coalesce({{ exact_sum('tags.fish') }}, 0) as year_fish,
        coalesce({{ exact_sum('if(list_contains(tags.site_ids, counts.site_id), tags.fish, 0)') }}, 0) as site_fish
    from {{ ref('int_cohorts__site_counts') }} as counts
    left join seen on {{ same_scenario('counts', 'seen') }} and counts.row_id = seen.row_id
    left join {{ ref('int_cohorts__spawner_tags') }} as tags
        on
            {{ same_scenario('counts', 'tags') }} and counts.run_year = tags.run_year
            and tags.own_age >= coalesce(counts.first_age, 2)
    group by all
),

compared as (
    select
        *,
        site_fish < counted_of_broods * {{ threshold('site_not_filled', 'missing_share_below') }} as is_missing
    from found
),

shares as (
    select
        *,
        -- Years with all their broods come first.
        coalesce(
            {% for is_used in ['not is_missing and counted_of_broods = counted', 'not is_missing'] %}
                {{ exact_sum('if(' ~ is_used ~ ', site_fish, 0)', over='of_site') }}
                / nullif({{ exact_sum('if(' ~ is_used ~ ', counted_of_broods, 0)', over='of_site') }}, 0)
                {{- ',' if loop.first }}
            {% endfor %}
        ) as usual_share
    from compared
    window of_site as (partition by stock, scenario, site_id)
),

sized as (
    select
        *,
        coalesce(hatchery_share, usual_share) as share,
        coalesce(hatchery_share * counted, usual_share * counted_of_broods) as stock_fish,
        if(stock_fish is null, null, greatest(stock_fish - site_fish, 0)) as added_fish,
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
