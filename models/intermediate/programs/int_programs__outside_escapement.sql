with recovered as (
    select
        tag_code,
        {{ exact_sum('fish') }} as fish
    from {{ ref('int_programs__recovery_sums') }}
    where is_at_site
    group by tag_code
),

-- A figure for a whole brood is divided among its tag codes as their recoveries are, or else as their releases are.
codes as (
    select
        releases.stock,
        releases.brood_year,
        releases.tag_code,
        coalesce(
            coalesce(recovered.fish, 0) / nullif({{ exact_sum('recovered.fish', over='brood') }}, 0),
            releases.counted_fish / sum(releases.counted_fish) over brood
        ) as share,
        count(*) over brood > 1 as has_other_codes,
        count(distinct coalesce(programs.program, '')) over brood > 1 as has_other_programs
    from {{ ref('int_stocks__releases') }} as releases
    left join recovered on releases.tag_code = recovered.tag_code
    left join {{ ref('int_programs__codes') }} as programs on releases.tag_code = programs.tag_code
    where
        releases.scenario = 'baseline' and releases.is_selected and releases.is_in_broods
        and releases.counted_fish > 0
    window brood as (partition by releases.stock, releases.brood_year)
)

select
    codes.tag_code,
    given.brood_year + given.age as run_year,
    given.age,
    given.spawners * if(given.tag_code is null, codes.share, 1) as fish,
    given.tag_code is null and codes.has_other_codes as is_shared_by_codes,
    given.tag_code is null and codes.has_other_programs as is_shared_by_programs,
    used.is_replacement
from {{ ref('int_annual__escapement_rows') }} as given
inner join {{ ref('int_annual__escapement_outside') }} as used
    on {{ same_cohort('given', 'used') }} and given.age = used.age
inner join codes
    on
        given.stock = codes.stock and given.brood_year = codes.brood_year
        and coalesce(given.tag_code, codes.tag_code) = codes.tag_code
where given.scenario = 'baseline'
