{#- Every field of RMIS that an estimate reads is here. tests/commands/test_changes.py fails if one is missed. -#}
{% set recovery = [
    'tag_code', 'fishery', 'run_year', 'year', 'month', 'recovery_date', 'expansion', 'recovery_location_code',
    'adclip_selective_fishery', 'detection_method', 'recorded_mark', 'length', 'length_code', 'sex', 'tag_status',
    'sample_type', 'species', 'catch_sample_id', 'override_reason', 'estimated_number',
] %}
{% set of_stock = ['area', 'disposition', 'fishery_group', 'size_limit', 'release_mortality'] %}
{% set release = [
    'tag_code', 'species', 'run', 'hatchery_location_code', 'stock_location_code', 'tagged_and_clipped', 'tagged',
    'all_fish', 'untagged_and_clipped', 'untagged_and_unclipped', 'cwt_1st_mark', 'cwt_2nd_mark', 'release_year',
    'release_month', 'first_release_date', 'last_release_date', 'release_stage', 'avg_weight', 'release_location_code',
    'release_basin', 'release_region', 'related_group_type', 'related_group_id', 'rearing_type', 'study_integrity',
    'is_tag_reused',
] %}

with releases as (
    {% for owner in ['stock', 'program'] %}
        select * from (
            {{ changed_rows(
                'release_groups', owner, 'release', where='true',
                identity=['tag_code'], content=release, kept=['tag_code']
            ) }}
        ) as changed
        {{ 'union all' if loop.first }}
    {% endfor %}
),

recoveries as (
    {% for owner, content in [('stock', recovery + of_stock), ('program', recovery)] %}
        select * from (
            {{ changed_rows(
                'recovery_ledger', owner, 'recovery', where="disposition not in ('duplicate', 'withdrawn')",
                identity=['reporting_agency', 'run_year', 'coalesce(recovery_id, tag_code)'], content=content,
                kept=['tag_code', 'reporting_agency', 'run_year', 'fishery', 'recovery_id']
            ) }}
        ) as changed
        {{ 'union all' if loop.first }}
    {% endfor %}
),

-- A recovery that left one brood, or came to it, and that the other refresh has under another tag code.
moved as (
    {% for kind, relation in [('removed', ref('recovery_ledger')), ('added', source('previous', 'recovery_ledger'))] %}
        select distinct
            recoveries.kind,
            recoveries.reporting_agency,
            recoveries.run_year,
            recoveries.recovery_id
        from recoveries
        semi join {{ relation }} as others
            on
                recoveries.reporting_agency = others.reporting_agency and recoveries.run_year = others.run_year
                and recoveries.recovery_id = others.recovery_id and recoveries.fishery = others.fishery
                and recoveries.tag_code != others.tag_code and others.disposition not in ('duplicate', 'withdrawn')
        where recoveries.kind = 'recovery {{ kind }}'
        {{ 'union all' if loop.first }}
    {% endfor %}
),

last_year as (
    select max(run_year) as run_year from {{ source('previous', 'recovery_ledger') }}
)

select
    * exclude (tag_code, detail),
    case
        {% for kind, relation in [
            ('removed', ref('release_groups')), ('added', source('previous', 'release_groups')),
        ] %}
            when kind = 'release {{ kind }}' and tag_code in (select others.tag_code from {{ relation }} as others)
                then 'moved'
        {% endfor %}
        else detail
    end as detail
from releases
union all by name
select
    recoveries.* exclude (tag_code, recovery_id, detail), -- noqa: RF02
    case
        when releases.tag_code is not null then 'with its release'
        when moved.recovery_id is not null then 'moved'
        when recoveries.kind = 'recovery added' and recoveries.run_year > last_year.run_year then 'new run year'
        else recoveries.detail
    end as detail
from recoveries
cross join last_year
left join moved
    on
        recoveries.kind = moved.kind and recoveries.reporting_agency = moved.reporting_agency
        and recoveries.run_year = moved.run_year and recoveries.recovery_id = moved.recovery_id
left join releases
    on
        recoveries.section = releases.section and recoveries.name = releases.name
        and recoveries.brood_year = releases.brood_year and recoveries.tag_code = releases.tag_code
        and releases.kind != 'release changed'
