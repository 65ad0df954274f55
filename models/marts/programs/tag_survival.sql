-- In a program of several hatcheries, a gap that is small for the brood can be large for one hatchery's codes.
with parts as (
    select
        part_id,
        brood_year,
        {{ exact_sum('fish') }} as fish
    from {{ ref('int_coverage__fits') }}
    group by all
),

missing as (
    select
        missing.part_id,
        missing.brood_year,
        {{ exact_sum('missing.fish') }} / nullif(parts.fish, 0) as change
    from {{ ref('int_coverage__missing_fish') }} as missing
    inner join parts on missing.part_id = parts.part_id and missing.brood_year = parts.brood_year
    where missing.omission in ('year', 'gap', 'unsampled')
    group by missing.part_id, missing.brood_year, parts.fish
),

codes as (
    select
        totals.*,
        1 as tag_codes,
        count(distinct sources.part_id) over (partition by totals.program, totals.brood_year) > 1
        and missing.change > {{ threshold('gap_effect', 'survival_share_above') }} as has_own_gap,
        totals.escapement_fish < totals.fish * {{ threshold('program_without_escapement', 'share_below') }}
            as lacks_escapement
    from {{ ref('int_programs__code_totals') }} as totals
    left join {{ ref('int_coverage__codes') }} as sources
        on sources.source_type = 'program' and totals.tag_code = sources.tag_code
    left join missing on sources.part_id = missing.part_id and totals.brood_year = missing.brood_year
)

select
    codes.tag_code,
    codes.program,
    codes.brood_year,
    codes.site_name as release_site,
    codes.released,
    {{ program_estimates('codes', 'broods') }},
    {% for column, tags, check in [
        ('quality', 'tags', 'program_few_tags'),
        ('stray_quality', 'escapement_tags', 'program_few_spawners'),
        ('age_quality', 'escapement_tags', 'program_few_spawners'),
    ] %}
        {{ worst_of(
            'broods.' ~ column,
            'if(codes.' ~ tags ~ ' < ' ~ threshold(check, 'tags_below')
            ~ ' or codes.has_own_gap or codes.lacks_escapement'
            ~ ' or codes.fish_shared_by_codes > codes.fish * ' ~ threshold('program_outside_shared', 'share_above')
            ~ ' or codes.unresolved_tags > codes.tags * ' ~ threshold('gap_effect', 'survival_share_above')
            ~ ' or codes.unexpanded_tags > codes.tags * ' ~ threshold('program_unexpanded', 'share_above')
            ~ ", 'doubtful', null)",
            'if(codes.fish > codes.tagged * ' ~ threshold('program_impossible_survival', 'survival_above')
            ~ ", 'unusable', null)"
        ) }} as {{ column }},
    {% endfor %}
    codes.is_simulated
from codes
inner join {{ ref('int_programs__broods') }} as broods
    on codes.program = broods.program and codes.brood_year = broods.brood_year
order by codes.program, codes.brood_year, codes.tag_code
