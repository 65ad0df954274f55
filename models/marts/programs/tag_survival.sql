with codes as (
    select
        *,
        1 as tag_codes
    from {{ ref('int_programs__code_totals') }}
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
