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
            format({{ message('periods_differ.file', 'file', 'periods') }}, files.source_file, files.periods),
            ', ' order by files.first_row
        ) as listing,
        coalesce(bool_or(files.has_sightings), false) as has_sightings
    from {{ ref('stg_study__surveys') }} as surveys
    left join files on surveys.survey = files.survey
    group by all
)

select
    {{ problem('unreadable_history', 'source_file', 'source_row') }},
    format(
        if(
            input_kind = 'chops',
            {{ message('unreadable_history.chops', 'column', 'value') }},
            {{ message('unreadable_history', 'column', 'value') }}
        ),
        bad_cell['heading'],
        bad_cell['value']
    ) as message
from counts
where bad_cell is not null

union all
select
    {{ problem('seen_after_chop', 'source_file', 'source_row') }},
    format({{ message('seen_after_chop', 'chopped_in') }}, chopped_in) as message
from counts
where input_kind = 'histories' and chopped_in is not null and list_max(codes[chopped_in + 1:]) > 0

union all
select
    {{ problem('never_seen', 'source_file', 'min(source_row)') }},
    format({{ message('never_seen', 'count') }}, count(*)) as message
from counts
where input_kind = 'histories' and list_max(codes) = 0
group by source_file

union all
select
    {{ problem('no_histories', 'histories_id', 'null') }},
    format({{ message('no_histories', 'survey') }}, survey) as message
from shapes
where not has_sightings

union all
select
    {{ problem('periods_differ', 'study_file', 'null') }},
    if(
        is_ragged,
        format({{ message('periods_differ', 'survey', 'files') }}, survey, listing),
        format({{ message('periods_differ.lengths', 'survey', 'count') }}, survey, periods - 1)
    ) as message
from shapes
where is_ragged or lengths != periods - 1

union all
select
    {{ problem('unpaired_carcass', 'source_file', 'source_row') }},
    format({{ message('unpaired_carcass', 'survey') }}, survey) as message
from {{ ref('int_surveys__carcasses') }}
where not is_paired

{% for column in ['sex', 'length'] %}
    union all
    select
        {{ problem('unknown_' ~ column, 'source_file', 'min(source_row) filter (' ~ column ~ ' is null)') }},
        format({{ message('unknown_' ~ column, 'count') }}, count(*) - count({{ column }})) as message
    from {{ ref('int_surveys__carcasses') }}
    group by source_file
    having count({{ column }}) between 1 and count(*) - 1
{% endfor %}
