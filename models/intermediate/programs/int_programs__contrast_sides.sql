with codes as (
    select * from {{ ref('int_programs__code_totals') }}
),

alike as (
    select
        *,
        replace(concat_ws('.', lower(species_name), source, coalesce(run_name, run), stage, mark), ' ', '_') as family,
        concat_ws(', ', concat_ws(' ', coalesce(hatchery_name, source), run_name, species_name), stage, mark) as name
    from codes
    where placement != 'wild'
),

treatments as (
    select distinct
        family,
        brood_year,
        placement
    from alike
    where placement in ('marine', 'out_of_basin')
),

members as (
    select
        concat(alike.family, '.', treatments.placement) as contrast,
        min(alike.name) over (partition by alike.family) as contrast_name,
        alike.placement = treatments.placement as is_treatment,
        if(is_treatment, alike.placement, if(alike.hatchery_basin is null, 'freshwater', 'in_basin')) as label,
        alike.tag_code
    from alike
    inner join treatments on alike.family = treatments.family and alike.brood_year = treatments.brood_year
    where alike.placement = label
    union all
    select
        selections.label as contrast,
        selections.label as contrast_name,
        selections.role = 'treatment' as is_treatment,
        selections.role as label,
        codes.tag_code
    from {{ ref('int_programs__selections') }} as selections
    inner join codes on selections.row_id = codes.row_id
    where selections.role in ('treatment', 'control')
)

select
    members.contrast,
    members.is_treatment,
    codes.brood_year,
    min(members.contrast_name) as contrast_name,
    min(members.label) as label,
    list_sort(list_distinct(list(concat_ws('.', codes.species, codes.source, codes.run, codes.mark)))) as kinds,
    {{ program_totals('codes') }},
    bool_and(broods.is_finished) as is_finished,
    bool_or(broods.is_half_missing) as is_withheld,
    bool_or(broods.is_half_missing and list_contains(broods.partial_fates, 'marine')) as marine_is_withheld,
    bool_or(list_contains(broods.partial_fates, 'marine')) as lacks_marine_catch,
    {{ worst_quality('broods.quality') }} as quality,
    {{ worst_quality('broods.stray_quality') }} as stray_quality,
    codes.is_simulated
from members
inner join codes on members.tag_code = codes.tag_code
inner join {{ ref('int_programs__broods') }} as broods
    on codes.program = broods.program and codes.brood_year = broods.brood_year
group by members.contrast, members.is_treatment, codes.brood_year, codes.is_simulated
