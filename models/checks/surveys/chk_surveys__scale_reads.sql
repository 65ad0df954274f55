-- Scale reads.
with counts as (
    select * from {{ ref('int_surveys__scale_counts') }}
)

select
    {{ problem('no_scales', 'settings.reads_id', 'null') }},
    format(
        if(
            settings.samples_known_ages,
            {{ message('no_scales', 'series') }},
            {{ message('no_scales.unknown_age', 'series') }}
        ),
        settings.series
    ) as message
from {{ ref('int_surveys__scale_settings') }} as settings
anti join counts on settings.series = counts.series and counts.is_sample

union all
select
    {{ problem('scales_of_other_ages', 'input_id', 'null') }},
    format({{ message('scales_of_other_ages', 'series', 'scales') }}, series, sum(scales)) as message
from counts
where is_left_out
group by input_id, series

union all
{% set used %}
select totals.row_id from {{ ref('int_surveys__scale_settings') }} as settings
inner join counts on settings.series = counts.series and counts.is_sample
inner join {{ ref('stg_inputs__spawner_counts') }} as totals
    on settings.escapement_id = totals.input_id and counts.run_year = totals.year
union all
select outside.row_id from {{ ref('int_surveys__scale_settings') }} as settings
inner join counts on settings.series = counts.series and counts.is_sample
inner join {{ ref('stg_inputs__outside_series') }} as outside
    on settings.rate_series = outside.series and counts.run_year - 3 = outside.brood_year
{% endset %}
{{ faults_in(used) }}
