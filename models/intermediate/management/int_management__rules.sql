with stocks as (
    select
        *,
        -- An index that has its jacks beside it is of adults, and so is a forecast from a series.
        coalesce(index_counts_jacks, if(forecast_series is not null or stock in (
            select given.stock from {{ ref('int_management__series') }} as given
            where given.quantity in ('jacks', 'index jacks') and given.value is not null
        ), false, null)) as has_jacks_in_index
    from {{ ref('stg_study__management') }}
),

joined as (
    select
        stocks.*,
        fits.s_msy as fitted_s_msy,
        fits.reason as fit_reason,
        choices.recommended_goal,
        choices.reason as choice_reason,
        coalesce(fits.s_msy, choices.recommended_goal) as own_s_msy,
        coalesce(fits.quality, choices.quality) as goal_quality,
        list_contains([fits.is_simulated, choices.is_simulated, totals.is_simulated], true) as is_source_simulated,
        coalesce(graded.jack_share >= {{ threshold('no_limit.jacks_in_goal', 'jack_share_from') }}, false)
            as has_jacks_in_goal,
        coalesce(not production.counts_jacks, false) as is_goal_of_adults,
        graded.jack_share
    from stocks
    left join {{ ref('stg_study__production') }} as production on stocks.s_msy_of_series = production.series
    left join {{ ref('spawner_recruit_fits') }} as fits
        on stocks.s_msy_of_series = fits.series and fits.model = if(production.is_state_space, 'state_space', 'ricker')
    left join {{ ref('int_goals__quality') }} as graded on stocks.s_msy_of_series = graded.series
    left join {{ ref('escapement_choices') }} as choices on stocks.s_msy_of_choice = choices.choice
    left join {{ ref('stg_study__natural_series') }} as totals on stocks.forecast_series = totals.series
),

explained as (
    select
        * exclude (s_msy, msst, is_simulated),
        coalesce(s_msy, own_s_msy) as s_msy,
        coalesce(msst, msst_share * coalesce(s_msy, own_s_msy)) as msst,
        fill_in(
            case
                when s_msy_of_series is not null and fitted_s_msy is null then {{ phrase('no_limit.series') }}
                when s_msy_of_choice is not null and recommended_goal is null then {{ phrase('no_limit.choice') }}
                when has_jacks_in_goal and not has_jacks_in_index then {{ phrase('no_limit.jacks_in_goal') }}
                when is_goal_of_adults and has_jacks_in_index then {{ phrase('no_limit.jacks_in_index') }}
                when msst >= own_s_msy then {{ phrase('no_limit.msst') }}
            end,
            json_object(
                'series', s_msy_of_series,
                'choice', s_msy_of_choice,
                'reason', coalesce(fit_reason, choice_reason, ''),
                'share', jack_share,
                's_msy', own_s_msy
            )
        ) as no_limit_reason,
        case
            when has_jacks_in_goal and has_jacks_in_index is null then {{ phrase('doubtful_limit.jacks') }}
            when goal_quality = 'doubtful' then {{ phrase('doubtful_limit') }}
        end as caution,
        is_simulated or is_source_simulated as is_simulated
    from joined
)

select
    *,
    {{ worst_of('goal_quality', "if(caution is null, null, 'doubtful')") }} as quality
from explained
