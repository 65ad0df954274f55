with broods as (
    select
        totals.*,
        { 'program': totals.program, 'brood_year': totals.brood_year } as cohort_id,
        totals.escapement_fish / nullif(totals.fish, 0) as escapement_share,
        totals.unexpanded_tags / nullif(totals.tags, 0) as unexpanded_share,
        totals.fish / totals.tagged as survival,
        1 - (totals.home_fish + totals.stray_fish) / nullif(totals.escapement_fish, 0) as unplaced_share,
        totals.stray_fish / nullif(totals.home_fish + totals.stray_fish, 0) as stray_share,
        gaps.years as gap_years,
        gaps.part as gap_part,
        gaps.missing_fish / nullif(gaps.missing_fish + totals.fish, 0) as missing_share
    from {{ ref('int_programs__brood_totals') }} as totals
    left join {{ ref('int_programs__escapement_gaps') }} as gaps
        on totals.program = gaps.program and totals.brood_year = gaps.brood_year
)

select
    {{ caution('cohort_id', 'program_without_escapement', share='escapement_share', tags='null') }},
    'all' as affects,
    format({{ message('program_without_escapement', 'share') }}, {{ percent('escapement_share') }}) as message
from broods
where escapement_share < {{ threshold('program_without_escapement', 'share_below') }}

union all
select
    {{ caution('cohort_id', 'program_run_missing', share='missing_share', tags='null') }},
    'all' as affects,
    format(
        if(
            gap_part = 'hatchery',
            {{ message('program_run_missing.hatchery', 'years', 'share') }},
            {{ message('program_run_missing', 'years', 'share') }}
        ),
        gap_years,
        {{ percent('missing_share') }}
    ) as message
from broods
where
    missing_share >= {{ threshold('program_run_missing', 'share_from') }}
    and escapement_share >= {{ threshold('program_without_escapement', 'share_below') }}

union all
select
    {{ caution('cohort_id', 'program_unexpanded', share='unexpanded_share', tags='unexpanded_tags') }},
    'all' as affects,
    format({{ message('program_unexpanded', 'share') }}, {{ percent('unexpanded_share') }}) as message
from broods
where unexpanded_share > {{ threshold('program_unexpanded', 'share_above') }}

union all
select
    {{ caution('cohort_id', 'program_unfinished', share='null', tags='null') }},
    'all' as affects,
    format({{ message('program_unfinished', 'age', 'year') }}, last_age, brood_year + last_age) as message
from broods
where not is_finished

union all
select
    {{ caution('cohort_id', 'program_unclipped', share='unclipped_share', tags='null') }},
    'survival' as affects,
    format({{ message('program_unclipped') }}) as message
from broods
where unclipped_share >= {{ threshold('program_unclipped', 'share_from') }}

union all
select
    {{ caution('cohort_id', 'program_few_tags', share='null', tags='tags') }},
    'survival' as affects,
    format({{ message('program_few_tags', 'tags') }}, tags) as message
from broods
where tags < {{ threshold('program_few_tags', 'tags_below') }}

union all
select
    {{ caution('cohort_id', 'program_impossible_survival', share='null', tags='null') }},
    'all' as affects,
    format({{ message('program_impossible_survival', 'survival') }}, {{ percent('survival') }}) as message
from broods
where survival > {{ threshold('program_impossible_survival', 'survival_above') }}

union all
select
    {{ caution('cohort_id', 'program_few_spawners', share='null', tags='escapement_tags') }},
    'straying and age' as affects,
    format({{ message('program_few_spawners', 'tags') }}, escapement_tags) as message
from broods
where escapement_tags < {{ threshold('program_few_spawners', 'tags_below') }}

union all
select
    {{ caution('cohort_id', 'program_sites_unplaced', share='unplaced_share', tags='null') }},
    'straying' as affects,
    format({{ message('program_sites_unplaced', 'share') }}, {{ percent('unplaced_share') }}) as message
from broods
where unplaced_share > {{ threshold('program_sites_unplaced', 'share_above') }}

union all
select
    {{ caution('cohort_id', 'program_home_unreported', share='null', tags='null') }},
    'straying' as affects,
    format({{ message('program_home_unreported') }}) as message
from broods
where
    is_from_hatchery and home_hatchery_tags = 0
    and stray_share > {{ threshold('program_home_unreported', 'stray_share_above') }}
