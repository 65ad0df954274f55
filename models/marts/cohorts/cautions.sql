with broods as (
    select
        broods.*,
        estimates.status,
        estimates.borrowed_impacts,
        estimates.donor_broods,
        estimates.fishing_broods,
        estimates.spawner_reduction_rate
    from {{ ref('int_cohorts__broods') }} as broods
    inner join {{ ref('int_cohorts__estimates') }} as estimates on {{ same_cohort('broods', 'estimates') }}
),

after_estimates as (
    {{ with_wording(ref('int_quality__estimates')) }}
),

own as (
    select * exclude (stock, scenario, brood_year) from {{ ref('int_quality__cautions') }}
    union all by name
    select * rename (severity as quality) from after_estimates
),

-- The complete broods whose mean maturation a projected one takes.
donors as (
    select
        broods.cohort_id,
        donor.brood_year,
        ages.maturation_rate,
        donor.cohort_id in (select own.cohort_id from own) as is_doubtful
    from broods
    inner join broods as donor
        on {{ same_scenario('broods', 'donor') }} and list_contains(broods.donor_broods, donor.brood_year)
    inner join {{ ref('int_cohorts__ages') }} as ages
        on {{ same_cohort('donor', 'ages') }} and broods.data_through - broods.brood_year = ages.age
    where
        broods.cohort_id not in (
            select own.cohort_id from own
            where own.quality = 'unusable'
        )
),

{% set has_few_sound %}
count(*) filter (where not is_doubtful) < greatest(
    {{ threshold('doubtful_maturation', 'sound_broods_below') }},
    count(*) * {{ threshold('doubtful_maturation', 'sound_share_below') }}
)
{% endset %}
without_doubtful as (
    select
        cohort_id,
        {{ listing('if(is_doubtful, brood_year, null)') }} as brood_years,
        avg(is_doubtful::integer) as share,
        {{ has_few_sound }} as has_few_sound,
        avg(maturation_rate order by brood_year) as maturation,
        avg(maturation_rate order by brood_year) filter (where not is_doubtful) as sound_maturation,
        -- The abundance at the last age is its run over the maturation rate. Younger ages change by less.
        maturation / nullif(sound_maturation, 0) - 1 as change
    from donors
    group by cohort_id
    having bool_or(is_doubtful)
),

-- The fish that remain are expected to be fished as those of the recent broods were, whatever gives the maturation.
fished as (
    select
        broods.cohort_id,
        donor.brood_year,
        donor.spawner_reduction_rate as rate,
        1 - coalesce(ages.maturation_rate, 0) as immature,
        donor.cohort_id in (select own.cohort_id from own) as is_doubtful,
        row_number() over (partition by broods.cohort_id order by donor.brood_year desc)
        <= {{ threshold('doubtful_maturation.rates', 'recent_broods') }} as is_recent
    from broods
    inner join broods as donor
        on {{ same_scenario('broods', 'donor') }} and list_contains(broods.fishing_broods, donor.brood_year)
    left join {{ ref('int_cohorts__ages') }} as ages
        on {{ same_cohort('broods', 'ages') }} and broods.data_through - broods.brood_year = ages.age
    anti join own as worst on broods.cohort_id = worst.cohort_id and worst.quality = 'unusable'
),

{% set recent = threshold('doubtful_maturation.rates', 'recent_broods') ~ '::integer' %}
future_fishing as (
    select
        cohort_id,
        {{ listing('if(is_doubtful and is_recent, brood_year, null)') }} as brood_years,
        avg(is_doubtful::integer) as share,
        {{ has_few_sound }} as has_few_sound,
        max(immature) as largest_change,
        largest_change * abs(
            avg(rate order by brood_year) filter (where is_recent)
            - list_avg((list(rate order by brood_year desc) filter (where not is_doubtful))[:{{ recent }}])
        ) as rate_change
    from fished
    group by cohort_id
    having bool_or(is_doubtful and is_recent)
),

projected as (
    select
        cohort_id,
        if(has_few_sound or change is null, 'doubtful_maturation', 'doubtful_maturation.moved') as check_id,
        share,
        null as tags,
        json_object(
            'brood_years', brood_years, 'change', abs(change), 'direction', if(change > 0, 'higher', 'lower')
        ) as details
    from without_doubtful
    where has_few_sound or change is null or abs(change) > {{ threshold('doubtful_maturation.moved', 'change_above') }}
),

inherited as (
    select * from projected
    union all
    select
        future_fishing.cohort_id,
        if(future_fishing.has_few_sound, 'doubtful_maturation.rates_unsized', 'doubtful_maturation.rates') as check_id,
        future_fishing.share,
        null as tags,
        json_object('brood_years', future_fishing.brood_years, 'rate_change', future_fishing.rate_change) as details
    from future_fishing
    anti join projected on future_fishing.cohort_id = projected.cohort_id
    where
        if(future_fishing.has_few_sound, future_fishing.largest_change, future_fishing.rate_change)
        > {{ threshold('doubtful_maturation.rates', 'change_above') }}
    union all
    -- Most of the older fish beside a brood at age 2 are of the brood before.
    select
        broods.cohort_id,
        if(donor.cohort_id is null, 'doubtful_contacts.absent', 'doubtful_contacts') as check_id,
        null as share,
        null as tags,
        json_object('brood_year', broods.brood_year - 1) as details
    from broods
    left join broods as donor on {{ same_scenario('broods', 'donor') }} and broods.brood_year - 1 = donor.brood_year
    where
        abs(broods.borrowed_impacts) > 1e-9
        and (donor.cohort_id is null or donor.cohort_id in (select own.cohort_id from own))
),

all_cautions as (
    select * from own
    union all by name
    select * rename (severity as quality) from ({{ with_wording('inherited') }}) as worded
)

select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    all_cautions.code,
    all_cautions.quality,
    round(all_cautions.share, 4) as share,
    all_cautions.tags::integer as tags,
    all_cautions.message,
    broods.is_simulated,
    all_cautions.finding,
    all_cautions.remedy,
    all_cautions.gap
from all_cautions
inner join broods on all_cautions.cohort_id = broods.cohort_id
order by broods.cohort_id, all_cautions.code
