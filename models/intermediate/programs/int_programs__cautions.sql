{% set codes = {
    'run': 'program_run_missing',
    'catch': 'program_catch_missing',
    'unresolved': 'program_unresolved_tags',
} %}

with broods as (
    select
        totals.*,
        totals.escapement_fish / nullif(totals.fish, 0) as escapement_share,
        escapement_share < {{ threshold('program_without_escapement', 'share_below') }} as lacks_escapement,
        totals.unexpanded_tags / nullif(totals.tags, 0) as unexpanded_share,
        totals.fish / totals.tagged as survival,
        totals.age_sum / nullif(totals.escapement_fish, 0) as mean_age,
        (totals.age_sum + 2 * totals.jacks) / nullif(totals.escapement_fish + totals.jacks, 0) as mean_age_with_jacks,
        {{ unplaced_share('totals') }} as unplaced_share,
        totals.stray_fish / nullif(totals.home_fish + totals.stray_fish, 0) as stray_share
    from {{ ref('int_programs__brood_totals') }} as totals
),

causes as (
    select
        *,
        source as program,
        {{ cause_details() }} as details,
        if(
            affects_survival and affects_straying and affects_age,
            'all',
            concat_ws(
                ' and ',
                if(affects_survival, 'survival', null),
                if(affects_straying, 'straying', null),
                if(affects_age, 'age', null)
            )
        ) as affects
    from {{ ref('int_coverage__causes') }}
    where source_type = 'program'
),

absences as (
    select
        broods.*,
        absences.absence,
        absences.detail
    from {{ ref('int_coverage__absences') }} as absences
    inner join {{ ref('int_coverage__broods') }} as sources on {{ same_brood('absences', 'sources') }}
    inner join broods
        on
            sources.source_type = 'program' and sources.source = broods.program
            and sources.brood_year = broods.brood_year
),

-- The tagged fish that a brood has beyond what the counts of its sites allow.
excesses as (
    select
        tags.program,
        tags.brood_year,
        {{ exact_sum('tags.fish * conflicts.excess_share') }} as fish
    from {{ ref('int_programs__adult_recoveries') }} as tags
    inner join {{ ref('int_programs__site_conflicts') }} as conflicts on {{ same_site_year('tags', 'conflicts') }}
    where tags.is_counted and conflicts.excess_share > {{ threshold('program_above_count', 'site_share_above') }}
    group by all
),

found as (
    select
        causes.program,
        causes.brood_year,
        case
            when causes.cause = 'run' and broods.lacks_escapement
                then if(causes.is_unusable, 'program_without_escapement.unusable', 'program_without_escapement.gap')
            {% for cause, code in codes.items() %}
                when causes.cause = '{{ cause }}' then if(causes.is_unusable, '{{ code }}.unusable', '{{ code }}')
            {% endfor %}
            when causes.cause = 'tag_code' then 'program_code_missing'
            when causes.cause = 'carcasses' then 'program_carcasses'
            when causes.cause = 'unexpanded' then 'program_unexpanded'
            when causes.cause = 'clip_unknown' then 'program_clip_unknown'
        end as check_id,
        causes.share,
        causes.tags,
        if(causes.cause = 'run' and broods.lacks_escapement, 'all', causes.affects) as affects,
        causes.details,
        1 as precedence
    from causes
    inner join broods on causes.program = broods.program and causes.brood_year = broods.brood_year

    union all
    select
        program,
        brood_year,
        case absence
            when 'home' then 'program_home_unreported'
            when 'catch' then 'program_without_catch'
            when 'run_year' then 'program_run_missing.unsized'
            when 'catch_year' then 'program_catch_missing.unsized'
        end as check_id,
        null as share,
        null as tags,
        if(absence in ('home', 'run_year'), 'all', 'survival') as affects,
        json_object('hatchery', detail, 'years', detail) as details,
        2 as precedence
    from absences
    where absence in ('catch', 'catch_year') or lacks_escapement is not true

    union all
    select
        broods.program,
        broods.brood_year,
        'program_home_unreported.strays' as check_id,
        null as share,
        null as tags,
        'straying' as affects,
        json_object() as details,
        3 as precedence
    from broods
    anti join causes
        on broods.program = causes.program and broods.brood_year = causes.brood_year and causes.affects_straying
    where
        broods.is_from_hatchery and broods.home_hatchery_tags = 0
        and broods.stray_share > {{ threshold('program_home_unreported', 'stray_share_above') }}

    union all
    select
        program,
        brood_year,
        'program_without_escapement' as check_id,
        escapement_share as share,
        null as tags,
        'all' as affects,
        json_object('share', escapement_share) as details,
        2 as precedence
    from broods
    where lacks_escapement

    union all
    select
        program,
        brood_year,
        'program_unexpanded.unsized' as check_id,
        unexpanded_share as share,
        unexpanded_tags as tags,
        'all' as affects,
        json_object('share', unexpanded_share) as details,
        0 as precedence
    from broods
    where unexpanded_share > {{ threshold('program_unexpanded', 'share_above') }}
)

-- A code stands once for a brood.
select * exclude (precedence) from found
qualify row_number() over (partition by program, brood_year, split_part(check_id, '.', 1) order by precedence) = 1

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
    case
        when site_fish < escapement_fish * (1 - unplaced_share / 2) then 'program_sites_unplaced.no_site'
        when (select count(locations.basin) from {{ ref('stg_rmis__locations') }} as locations) = 0
            then 'program_sites_unplaced'
        when unplaced_hatcheries != '' then 'program_sites_unplaced.hatchery'
        else 'program_sites_unplaced.sites'
    end as check_id,
    unplaced_share as share,
    null as tags,
    'straying' as affects,
    json_object('share', unplaced_share, 'hatcheries', unplaced_hatcheries) as details
from broods
-- The most that the stray share could move, were they all strays or all at home.
where
    unplaced_share * greatest(stray_share, 1 - coalesce(stray_share, 0))
    > {{ threshold('program_sites_unplaced', 'effect_above') }}

union all
select
    program,
    brood_year,
    'program_outside_shared' as check_id,
    fish_shared_by_programs / fish as share,
    null as tags,
    'survival and age' as affects,
    json_object('share', fish_shared_by_programs / fish) as details
from broods
where fish_shared_by_programs > fish * {{ threshold('program_outside_shared', 'share_above') }}

union all
select
    broods.program,
    broods.brood_year,
    'program_above_count' as check_id,
    excesses.fish / broods.fish as share,
    null as tags,
    'all' as affects,
    json_object('share', excesses.fish / broods.fish) as details
from broods
inner join excesses on broods.program = excesses.program and broods.brood_year = excesses.brood_year
where excesses.fish > broods.fish * {{ threshold('program_above_count', 'share_above') }}

union all
select
    program,
    brood_year,
    'program_jacks_excluded' as check_id,
    jacks / (escapement_fish + jacks) as share,
    null as tags,
    'age' as affects,
    json_object('share', jacks / (escapement_fish + jacks), 'mean_age', mean_age_with_jacks) as details
from broods
where mean_age - mean_age_with_jacks > {{ threshold('gap_effect', 'mean_age_above') }}
