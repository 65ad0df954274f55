with given as (
    select
        series,
        year,
        {% for column in ['source_file', 'source_row'] %}
            arg_min({{ column }}, (number is null, name not in ('escapement', 'run'), kind != 'count', name))
                as {{ column }},
        {% endfor %}
        {% for name in ['escapement', 'escapement_cv', 'harvest', 'harvest_cv', 'run', 'run_cv', 'age_sample_size'] %}
            max(if(kind = 'count' and name = '{{ name }}', number, null)) as given_{{ name }},
        {% endfor %}
        coalesce(bool_or(kind = 'index' and number is not null), false) as has_index,
        {{ threshold('run_units', 'closed_share_up_to') }} as closed_share
    from {{ ref('int_goals__run_cells') }}
    group by series, year
),

completed as (
    select
        *,
        coalesce(given_escapement, given_run - given_harvest) as escapement,
        case
            when given_harvest is not null then given_harvest
            -- A spreadsheet's sum takes a blank harvest as 0, so such a run does not show a closure.
            when
                abs(given_run - given_escapement) <= greatest(1, given_escapement * closed_share)
                and count(given_harvest) over (partition by series) > 0
                then null
            else if(given_run < given_escapement, 0, given_run - given_escapement)
        end as harvest,
        (given_run_cv * coalesce(given_run, escapement + harvest)) ** 2 as run_variance,
        -- The escapement is taken to be the run less the harvest, which gives it the larger of the possible errors.
        sqrt(run_variance + if(harvest = 0, 0, (given_harvest_cv * harvest) ** 2)) / nullif(escapement, 0)
            as implied_escapement_cv,
        -- Whichever of the run and the escapement was made from the other has the harvest's variance too.
        sqrt(abs(run_variance - (given_escapement_cv * escapement) ** 2)) / nullif(harvest, 0) as implied_harvest_cv
    from given
)

select
    series,
    year,
    source_file,
    source_row,
    escapement,
    harvest,
    {% for name in ['escapement_cv', 'harvest_cv'] %}
        coalesce(given_{{ name }}, implied_{{ name }}) as {{ name }},
    {% endfor %}
    given_run as run,
    given_age_sample_size as age_sample_size,
    has_index,
    given_harvest is null and harvest = 0 as is_closure_inferred,
    escapement is not null or has_index as is_counted,
    -- Over what it would be if the run were the sum of a counted escapement and the harvest.
    if(
        given_escapement is not null and given_escapement_cv is null and harvest > 0,
        implied_escapement_cv * escapement / greatest(sqrt(abs(run_variance - (given_harvest_cv * harvest) ** 2)), 1),
        null
    ) as error_ratio,
    -- A closure is often entered as 0.001 or as one fish. So few cannot move a fit.
    harvest <= coalesce(escapement, median(escapement) over (partition by series), 0) * closed_share
    or coalesce(harvest = 1 and escapement >= 100, false) as is_closed
from completed
