with catch as (
    select
        broods.cohort_id,
        tags.stock,
        tags.scenario,
        tags.year,
        tags.month,
        tags.area,
        tags.sector,
        tags.fishery_group,
        tags.brood_year + tags.age as year_of_age,
        tags.size_limit,
        tags.is_size_limit_assumed,
        tags.is_size_limit_assumed and tags.location_code is null and tags.area = 'other' as lacks_place,
        {{ exact_sum('tags.expansion * tags.tagging_weight') }} as landed,
        {{ exact_sum('least(tags.expansion * tags.tagging_weight * tags.release_deaths_per_harvest, 1e11)') }}
            as released_deaths
    from {{ ref('int_recoveries__of_stocks') }} as tags
    inner join {{ ref('int_cohorts__broods') }} as broods on {{ same_cohort('tags', 'broods') }}
    where tags.disposition = 'used' and tags.fishery_group is not null
    group by all
),

stated as (
    select * from {{ ref('int_stocks__regulation_rules') }}
    where size_limit is not null
),

-- A default is doubtful where the file has other limits for that fishery in the years before and after.
limits as (
    select
        catch.*,
        catch.is_size_limit_assumed and coalesce(
            catch.size_limit != earlier.size_limit and catch.size_limit != later.size_limit, false
        ) as is_contradicted
    from catch
    {% for alias, comparison in [('earlier', '>'), ('later', '<')] %}
        asof left join stated as {{ alias }}
            on
                catch.area = {{ alias }}.area and catch.month = {{ alias }}.month
                and catch.sector = {{ alias }}.applies_to and catch.year {{ comparison }} {{ alias }}.year
    {% endfor %}
),

assumed as (
    select
        cohort_id,
        {{ exact_sum('if(is_contradicted, landed + released_deaths, 0)') }}
        / nullif({{ exact_sum('landed + released_deaths') }}, 0) as share,
        {{ exact_sum('if(lacks_place, landed, 0)') }} / nullif({{ exact_sum('landed') }}, 0) as placeless_share,
        {{ listing('if(is_contradicted, year, null)') }} as years
    from limits
    group by cohort_id
),

unrated as (
    select
        catch.cohort_id,
        {{ exact_sum('if(rates.from_year is null, catch.landed, 0)') }} / {{ exact_sum('catch.landed') }} as share,
        {{ listing('if(rates.from_year is null, catch.fishery_group, null)') }} as fishery_groups
    from catch
    semi join {{ ref('int_stocks__settings') }} as stocks
        on {{ same_scenario('catch', 'stocks') }} and stocks.wants_incidental_deaths and stocks.counts_nonlanded_deaths
    asof left join {{ ref('stg_inputs__incidental_rates') }} as rates
        on lower(catch.fishery_group) = rates.fishery_group and catch.year_of_age >= rates.from_year
    group by catch.cohort_id
)

select
    cohort_id,
    'size_limit_missing' as check_id,
    share,
    null as tags,
    json_object('share', share, 'years', years) as details
from assumed
where share >= {{ threshold('size_limit_missing', 'share_from') }}

union all
select
    cohort_id,
    'area_unknown' as check_id,
    placeless_share as share,
    null as tags,
    json_object('placeless_share', placeless_share) as details
from assumed
where
    placeless_share >= {{ threshold('area_unknown', 'placeless_share_from') }}
    and exists (select 1 from {{ ref('int_stocks__regulation_rules') }})

union all
select
    cohort_id,
    'incidental_rates_missing' as check_id,
    share,
    null as tags,
    json_object('share', share, 'fishery_groups', fishery_groups) as details
from unrated
where share >= {{ threshold('incidental_rates_missing', 'share_from') }}
