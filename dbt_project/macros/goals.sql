{# Escapements from 0 to a quarter past the highest: steps of 1,000, or more for runs of millions. #}
{% macro escapement_steps(highest) -%}
unnest(range(
    0,
    (1.25 * {{ highest }})::bigint + 1000,
    (1000 * 10 ** greatest(ceil(log10({{ highest }} / 2e6)), 0))::bigint
))
{%- endmacro %}

{#
    The probability of success at `total_escapement` under a row of escapement_goal_fits. Under perfect
    separation it is 0 or 1, and unknown in the gap. The logistic is written with tanh, which cannot overflow.
#}
{% macro success_probabilities() -%}
case
    when not is_separated then (1 + tanh((intercept + slope * total_escapement) / 2)) / 2
    when total_escapement > highest_failure and total_escapement >= lowest_success then 1
    when total_escapement <= highest_failure and total_escapement < lowest_success then 0
end as probability,
(1 + tanh((firth_intercept + firth_slope * total_escapement) / 2)) / 2 as firth_probability,
is_separated,
total_escapement not between lowest_total and highest_total as is_outside_range,
coalesce(reason, if(probability is null, {{ phrase('goal_in_gap') }}, null)) as reason
{%- endmacro %}

{# What a table of goals says of each, from int_goals__grid as `estimates`. #}
{% macro goal_columns() -%}
estimates.probability,
{{ with_interval('escapement_goal') }},
estimates.is_separated,
estimates.highest_failure,
estimates.lowest_success,
{{ with_interval('firth_goal') }},
estimates.is_outside_range,
estimates.reason,
goal.is_simulated
{%- endmacro %}
