with graded as (
    select
        broods.cohort_id,
        {{ worst_quality('cautions.quality') }} as quality
    from {{ ref('int_cohorts__broods') }} as broods
    left join {{ ref('cautions') }} as cautions on {{ same_cohort('broods', 'cautions') }}
    group by broods.cohort_id
),

gaps as (
    select
        cohort_id,
        list(age order by age) as ages
    from {{ ref('int_quality__ages') }}
    where has_gap
    group by cohort_id
)

select
    broods.*,
    graded.quality,
    gaps.ages as ages_with_gap
from {{ ref('int_cohorts__broods') }} as broods
inner join graded on broods.cohort_id = graded.cohort_id
left join gaps on broods.cohort_id = gaps.cohort_id
