-- Scale reads.
with counts as (
    select * from {{ ref('int_surveys__scale_counts') }}
)

select
    if(settings.samples_known_ages, 'no_scales', 'no_scales.unknown_age') as check_id,
    settings.reads_id as source_file,
    null as source_row,
    json_object('series', settings.series) as details
from {{ ref('int_surveys__scale_settings') }} as settings
anti join counts on settings.series = counts.series and counts.is_sample

union all
select
    'scales_of_other_ages' as check_id,
    input_id as source_file,
    null as source_row,
    json_object('series', series, 'scales', sum(scales)) as details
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
{{ invalid_values_in(used) }}
