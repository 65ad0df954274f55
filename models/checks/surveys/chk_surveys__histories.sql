-- Capture histories and chops.
with counts as (
    select
        *,
        list_position(codes, 2) as chopped_in
    from {{ ref('stg_inputs__period_counts') }}
),

files as (
    select
        surveys.survey,
        counts.source_file,
        min(counts.row_id) as first_row,
        max(len(counts.codes)) as periods,
        bool_or(counts.input_kind = 'histories' and list_max(counts.codes) > 0) as has_sightings
    from {{ ref('stg_study__surveys') }} as surveys
    inner join counts
        on counts.input_id = if(counts.input_kind = 'chops', surveys.chops_id, surveys.histories_id)
    group by all
),

shapes as (
    select
        surveys.study_file,
        surveys.survey,
        surveys.histories_id,
        len(surveys.period_lengths) as lengths,
        max(files.periods) as periods,
        count(distinct files.periods) > 1 as is_ragged,
        string_agg(
            fill_in(
                {{ phrase('periods_differ.file') }}, json_object('file', files.source_file, 'periods', files.periods)
            ),
            ', ' order by files.first_row
        ) as listing,
        coalesce(bool_or(files.has_sightings), false) as has_sightings
    from {{ ref('stg_study__surveys') }} as surveys
    left join files on surveys.survey = files.survey
    group by all
)

select
    if(input_kind = 'chops', 'unreadable_history.chops', 'unreadable_history') as check_id,
    source_file,
    source_row,
    json_object('column', bad_cell['heading'], 'value', bad_cell['value']) as details
from counts
where bad_cell is not null

union all
select
    'seen_after_chop' as check_id,
    source_file,
    source_row,
    json_object('chopped_in', chopped_in) as details
from counts
where input_kind = 'histories' and chopped_in is not null and list_max(codes[chopped_in + 1:]) > 0

union all
select
    'never_seen' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('count', count(*)) as details
from counts
where input_kind = 'histories' and list_max(codes) = 0
group by source_file

union all
select
    'no_histories' as check_id,
    histories_id as source_file,
    null as source_row,
    json_object('survey', survey) as details
from shapes
where not has_sightings

union all
select
    if(is_ragged, 'periods_differ', 'periods_differ.lengths') as check_id,
    study_file as source_file,
    null as source_row,
    json_object('survey', survey, 'files', listing, 'count', periods - 1) as details
from shapes
where is_ragged or lengths != periods - 1

union all
select
    'unpaired_carcass' as check_id,
    source_file,
    source_row,
    json_object('survey', survey) as details
from {{ ref('int_surveys__carcasses') }}
where not is_paired

{% for check_id, column in [('unknown_sex', 'sex'), ('unknown_length', 'length')] %}
    union all
    select
        '{{ check_id }}' as check_id,
        source_file,
        min(source_row) filter ({{ column }} is null) as source_row,
        json_object('count', count(*) - count({{ column }})) as details
    from {{ ref('int_surveys__carcasses') }}
    group by source_file
    having count({{ column }}) between 1 and count(*) - 1
{% endfor %}
