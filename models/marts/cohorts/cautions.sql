with broods as (
    select
        broods.*,
        estimates.status,
        estimates.borrowed_impacts,
        estimates.donor_broods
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
        donor.cohort_id in (select own.cohort_id from own) as is_doubtful
    from broods
    inner join broods as donor
        on {{ same_scenario('broods', 'donor') }} and list_contains(broods.donor_broods, donor.brood_year)
    where
        broods.cohort_id not in (
            select own.cohort_id from own
            where own.quality = 'unusable'
        )
),

inherited as (
    select
        cohort_id,
        'doubtful_maturation' as check_id,
        avg(is_doubtful::integer) as share,
        null as tags,
        json_object('brood_years', {{ listing('if(is_doubtful, brood_year, null)') }}) as details
    from donors
    group by cohort_id
    having bool_or(is_doubtful)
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
