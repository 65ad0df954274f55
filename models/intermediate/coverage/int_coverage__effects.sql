with broods as (
    select * from {{ ref('int_coverage__broods') }}
),

found as (
    select
        source_id,
        brood_year,
        {{ exact_sum('fish') }} as fish
    from {{ ref('int_coverage__fits') }}
    group by all
),

missing as (
    select
        source_id,
        brood_year,
        {{ exact_sum('fish') }} as all_fish,
        -- Fish that an estimate excludes or fails to expand are not lost, and an absent code may have failed.
        {% set is_lost = "omission in ('year', 'gap', 'unsampled', 'unresolved')" %}
        {{ exact_sum("if(omission in ('year', 'gap', 'unsampled', 'tag_code', 'carcasses'), fish, 0)") }}
            as unseen_fish,
        {{ exact_sum('if(' ~ is_lost ~ ', fish, 0)') }} as lost_fish,
        {{ exact_sum('if(' ~ is_lost ~ ', tags, 0)') }} as lost_tags,
        -- A fishery may have been closed, and traps come and go, so their gaps alone withhold no estimate.
        {{ exact_sum("if(omission = 'gap' and place not in ('own_hatchery', 'spawning_grounds'), fish, 0)") }}
            as uncertain_fish,
        {{ exact_sum('ocean_fish') }} as marine_fish,
        {{ exact_sum('if(is_escapement, 0, fish - ocean_fish)') }} as river_fish,
        {{ exact_sum('if(is_escapement, fish, 0)') }} as escapement_fish,
        {{ exact_sum('stray_fish') }} as stray_fish,
        {{ exact_sum('if(is_escapement, fish * age, 0)') }} as age_sum
    from {{ ref('int_coverage__missing_fish') }}
    group by all
),

absent as (
    select
        source_id,
        brood_year,
        bool_or(absence in ('home', 'run_year')) as is_escapement
    from {{ ref('int_coverage__absences') }}
    group by all
),

changes as (
    select
        broods.source_id,
        broods.brood_year,
        effects.rate_change,
        effects.survival_change,
        effects.relative_survival_change,
        null::double as stray_share_change,
        null::double as mean_age_change,
        []::varchar[] as partial_fates
    from broods
    inner join {{ ref('int_coverage__cohort_effects') }} as effects on broods.cohort_id = effects.cohort_id
    {% if has_section('programs') %}
        union all by name
        select
            broods.source_id,
            broods.brood_year,
            coalesce(missing.all_fish, 0) / totals.tagged as survival_change,
            coalesce(missing.all_fish, 0) / nullif(totals.fish, 0) as relative_survival_change,
            (totals.stray_fish + coalesce(missing.stray_fish, 0))
            / nullif(totals.home_fish + totals.stray_fish + coalesce(missing.escapement_fish, 0), 0)
            - totals.stray_fish / nullif(totals.home_fish + totals.stray_fish, 0) as stray_share_change,
            (totals.age_sum + coalesce(missing.age_sum, 0))
            / nullif(totals.escapement_fish + coalesce(missing.escapement_fish, 0), 0)
            - totals.age_sum / nullif(totals.escapement_fish, 0) as mean_age_change,
            [
                {% for fate in ['marine', 'river', 'escapement'] %}
                    if(
                        abs(missing.{{ fate }}_fish)
                        > totals.{{ fate }}_fish * {{ threshold('gap_effect', 'survival_share_above') }},
                        '{{ fate }}',
                        null
                    ){{ ',' if not loop.last }}
                {% endfor %}
            ] as partial_fates
        from broods
        inner join {{ ref('int_programs__brood_totals') }} as totals
            on
                broods.source_type = 'program' and broods.source = totals.program
                and broods.brood_year = totals.brood_year
        left join missing on {{ same_brood('broods', 'missing') }}
    {% endif %}
),

shares as (
    select
        broods.*,
        changes.* exclude (source_id, brood_year), -- noqa: RF02
        coalesce(found.fish, 0) + coalesce(missing.unseen_fish, 0) as whole_fish,
        least(coalesce(missing.lost_fish / nullif(whole_fish, 0), 0), 1) as missing_share,
        coalesce((missing.lost_fish - missing.uncertain_fish) / nullif(whole_fish - missing.uncertain_fish, 0), 0)
        >= {{ threshold('gap_effect', 'unusable_share_from') }}
        and coalesce(missing.lost_tags, 0) >= {{ threshold('gap_effect', 'unusable_tags_from') }} as is_unusable,
        missing_share >= {{ threshold('gap_effect', 'unbounded_share_from') }} as is_mostly_missing,
        absent.source_id is not null as has_absence,
        coalesce(absent.is_escapement, false) as has_absent_escapement,
        coalesce(missing.all_fish, 0) != 0 as lacks_fish,
        coalesce(missing.escapement_fish, 0) != 0 as lacks_escapement
    from broods
    inner join changes on {{ same_brood('broods', 'changes') }}
    left join found on {{ same_brood('broods', 'found') }}
    left join missing on {{ same_brood('broods', 'missing') }}
    left join absent on {{ same_brood('broods', 'absent') }}
)

select
    source_id,
    source_type,
    source,
    brood_year,
    cohort_id,
    newest_run,
    whole_fish,
    missing_share,
    is_unusable,
    {% for name in ['rate', 'survival', 'relative_survival'] %}
        if(is_mostly_missing or has_absence, null, {{ name }}_change) as {{ name }}_effect,
    {% endfor %}
    {% for name in ['stray_share', 'mean_age'] %}
        if(is_mostly_missing or has_absent_escapement, null, {{ name }}_change) as {{ name }}_effect,
    {% endfor %}
    coalesce(abs(rate_change) > {{ threshold('gap_effect', 'rate_above') }}, false) as moves_rate,
    is_unusable
    or coalesce(abs(relative_survival_change) > {{ threshold('gap_effect', 'survival_share_above') }}, lacks_fish)
        as moves_survival,
    {% for name in ['stray_share', 'mean_age'] %}
        source_type = 'program' and lacks_escapement and (
            is_mostly_missing
            or coalesce(abs({{ name }}_change) > {{ threshold('gap_effect', name ~ '_above') }}, false)
        ) as moves_{{ name }},
    {% endfor %}
    partial_fates
from shares
