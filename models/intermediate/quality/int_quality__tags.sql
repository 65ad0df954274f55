with replaced as (
    select
        stock,
        scenario,
        brood_year,
        count(*) as tags
    from {{ ref('int_recoveries__of_stocks') }}
    where disposition = 'outside_escapement'
    group by all
),

used as (
    select
        broods.cohort_id,
        broods.stock,
        broods.scenario,
        broods.brood_year,
        broods.max_age,
        broods.is_annual,
        broods.data_through - broods.brood_year as last_age,
        max(recoveries.year) - broods.brood_year as last_age_seen,
        -- An outside escapement settles the spawners, but says nothing of whether the catch was found.
        coalesce(sum(recoveries.tags) filter (where recoveries.place != 'outside'), 0) + coalesce(max(replaced.tags), 0)
            as all_tags,
        coalesce(sum(recoveries.tags) filter (where recoveries.is_spawner and recoveries.age <= last_age), 0)
            as spawner_tags,
        spawner_tags >= {{ threshold('few_tags', 'spawner_tags_below') }} as has_enough_spawners,
        count(*) filter (where recoveries.side = 'river' and recoveries.age = 3) > 0 as has_run_at_3,
        {{ exact_sum('recoveries.fish') }} as all_fish,
        {{ exact_sum('if(recoveries.is_spawner, 0, recoveries.fish)') }} as caught,
        max(recoveries.largest_tag) filter (where recoveries.is_spawner) as largest_spawner_tag,
        max(recoveries.largest_tag) filter (where not recoveries.is_spawner) as largest_catch_tag
    from {{ ref('int_cohorts__broods') }} as broods
    left join {{ ref('int_quality__recoveries') }} as recoveries
        on broods.cohort_id = recoveries.cohort_id and recoveries.disposition = 'used'
    left join replaced on {{ same_cohort('broods', 'replaced') }}
    group by
        broods.cohort_id, broods.stock, broods.scenario, broods.max_age, broods.is_annual, broods.data_through,
        broods.brood_year
),

described as (
    select
        *,
        last_age >= max_age or last_age > 3 or (last_age = 3 and has_run_at_3) as has_had_a_run,
        spawner_tags = 0 and caught > 0 and (has_had_a_run or last_age_seen > 3) as lacks_spawners,
        -- How far the caught share of the brood's fish would move without its most influential tag.
        greatest(
            caught / nullif(all_fish - largest_spawner_tag, 0) - caught / all_fish,
            caught / all_fish - (caught - largest_catch_tag) / nullif(all_fish - largest_catch_tag, 0)
        ) as shift,
        greatest(largest_spawner_tag, largest_catch_tag) as largest_tag,
        1 - caught / all_fish as spawner_share,
        median(if(has_enough_spawners, spawner_share, null)) over (
            partition by stock, scenario order by brood_year range between 5 preceding and 5 following
        ) as usual_spawner_share,
        coalesce(
            spawner_share < usual_spawner_share * {{ threshold('few_spawners.unusual', 'share_of_usual_below') }}
            and last_age >= max_age,
            false
        ) as is_unusual
    from used
),

-- Maturing fish that are caught after their birthday seem to be a year older, and to have all been caught.
ages as (
    select
        cohort_id,
        age,
        sum(if(side = 'ocean', tags, 0)) as age_tags,
        {{ exact_sum("if(side = 'ocean', fish, 0)") }} as age_catch,
        {{ exact_sum("if(side = 'river', fish, 0)") }} as age_run
    from {{ ref('int_quality__recoveries') }}
    where disposition = 'used'
    group by cohort_id, age
),

last_ages as (
    select
        *,
        age_catch / {{ exact_sum('age_catch', over='(partition by cohort_id)') }} as share_of_catch
    from ages
    qualify
        {{ exact_sum('age_run', over='(partition by cohort_id order by age desc)') }}
        < age_catch * {{ threshold('catch_without_run', 'run_to_catch_below') }}
)

select
    cohort_id,
    'no_spawners' as check_id,
    null as share,
    all_tags as tags,
    json_object() as details
from described
where lacks_spawners

union all
select
    cohort_id,
    case
        when caught >= all_fish * {{ threshold('few_spawners', 'unusable_caught_share') }}
            then if(is_unusual, 'few_spawners.unusual_and_unusable', 'few_spawners.unusable')
        else if(is_unusual, 'few_spawners.unusual', 'few_spawners')
    end as check_id,
    spawner_share as share,
    spawner_tags as tags,
    json_object('percent', 100 * spawner_share, 'usual', usual_spawner_share) as details
from described
where
    has_had_a_run
    and spawner_tags > 0
    and (
        spawner_share <= {{ threshold('few_spawners', 'spawner_share_up_to') }}
        or is_unusual
    )

union all
select
    last_ages.cohort_id,
    'catch_without_run' as check_id,
    {{ exact_sum('last_ages.share_of_catch') }} as share,
    sum(last_ages.age_tags) as tags,
    json_object(
        'share', {{ exact_sum('last_ages.share_of_catch') }},
        'ages', {{ listing('last_ages.age') }}
    ) as details
from last_ages
inner join described on last_ages.cohort_id = described.cohort_id
where
    not described.is_annual
    and described.spawner_tags >= {{ threshold('catch_without_run', 'spawner_tags_from') }}
    and last_ages.age <= described.last_age
group by last_ages.cohort_id
having
    sum(last_ages.age_tags) >= {{ threshold('catch_without_run', 'age_tags_from') }}
    and {{ exact_sum('last_ages.share_of_catch') }} >= {{ threshold('catch_without_run', 'share_of_catch_from') }}

union all
select
    cohort_id,
    'few_tags' as check_id,
    null as share,
    all_tags as tags,
    json_object('all_tags', all_tags, 'spawner_tags', spawner_tags) as details
from described
where
    has_had_a_run
    and lacks_spawners is not true
    and (all_tags < {{ threshold('few_tags', 'all_tags_below') }} or not has_enough_spawners)

union all
select
    cohort_id,
    'weighty_tag' as check_id,
    largest_tag / all_fish as share,
    1 as tags,
    json_object('fish', largest_tag, 'share', largest_tag / all_fish, 'shift', shift) as details
from described
where
    has_had_a_run
    and all_tags >= {{ threshold('weighty_tag', 'all_tags_from') }}
    and shift > {{ threshold('weighty_tag', 'shift_above') }}
