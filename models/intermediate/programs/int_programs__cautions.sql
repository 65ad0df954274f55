with broods as (
    select
        totals.*,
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
    program,
    brood_year,
    'program_without_escapement' as check_id,
    escapement_share as share,
    null as tags,
    'all' as affects,
    json_object('share', escapement_share) as details
from broods
where escapement_share < {{ threshold('program_without_escapement', 'share_below') }}

union all
select
    program,
    brood_year,
    if(gap_part = 'hatchery', 'program_run_missing.hatchery', 'program_run_missing') as check_id,
    missing_share as share,
    null as tags,
    'all' as affects,
    json_object('years', gap_years, 'share', missing_share) as details
from broods
where
    missing_share >= {{ threshold('program_run_missing', 'share_from') }}
    and escapement_share >= {{ threshold('program_without_escapement', 'share_below') }}

union all
select
    program,
    brood_year,
    'program_unexpanded' as check_id,
    unexpanded_share as share,
    unexpanded_tags as tags,
    'all' as affects,
    json_object('share', unexpanded_share) as details
from broods
where unexpanded_share > {{ threshold('program_unexpanded', 'share_above') }}

union all
select
    program,
    brood_year,
    'program_unfinished' as check_id,
    null as share,
    null as tags,
    'all' as affects,
    json_object('age', last_age, 'year', brood_year + last_age) as details
from broods
where not is_finished

union all
select
    program,
    brood_year,
    'program_unclipped' as check_id,
    unclipped_share as share,
    null as tags,
    'survival' as affects,
    json_object() as details
from broods
where unclipped_share >= {{ threshold('program_unclipped', 'share_from') }}

union all
select
    program,
    brood_year,
    'program_few_tags' as check_id,
    null as share,
    tags,
    'survival' as affects,
    json_object('tags', tags) as details
from broods
where tags < {{ threshold('program_few_tags', 'tags_below') }}

union all
select
    program,
    brood_year,
    'program_impossible_survival' as check_id,
    null as share,
    null as tags,
    'all' as affects,
    json_object('survival', survival) as details
from broods
where survival > {{ threshold('program_impossible_survival', 'survival_above') }}

union all
select
    program,
    brood_year,
    'program_few_spawners' as check_id,
    null as share,
    escapement_tags as tags,
    'straying and age' as affects,
    json_object('tags', escapement_tags) as details
from broods
where escapement_tags < {{ threshold('program_few_spawners', 'tags_below') }}

union all
select
    program,
    brood_year,
    'program_sites_unplaced' as check_id,
    unplaced_share as share,
    null as tags,
    'straying' as affects,
    json_object('share', unplaced_share) as details
from broods
where unplaced_share > {{ threshold('program_sites_unplaced', 'share_above') }}

union all
select
    program,
    brood_year,
    'program_home_unreported' as check_id,
    null as share,
    null as tags,
    'straying' as affects,
    json_object() as details
from broods
where
    is_from_hatchery and home_hatchery_tags = 0
    and stray_share > {{ threshold('program_home_unreported', 'stray_share_above') }}
