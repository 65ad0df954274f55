with graded as (
    select
        broods.cohort_id,
        {{ worst_quality('cautions.quality') }} as quality
    from {{ ref('int_cohorts__broods') }} as broods
    left join {{ ref('cautions') }} as cautions on {{ same_cohort('broods', 'cautions') }}
    group by broods.cohort_id
)

select
    broods.*,
    graded.quality
from {{ ref('int_cohorts__broods') }} as broods
inner join graded on broods.cohort_id = graded.cohort_id
