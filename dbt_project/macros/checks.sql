{# The columns of a row of problems. Severity `error` stops a refresh, and `warning` is published. #}
{% macro problem(severity, code, file, row) -%}
{{ severity if ' ' in severity else "'" ~ severity ~ "'" }} as severity,
'{{ code }}' as code,
cast({{ file }} as varchar) as source_file,
cast({{ row }} as integer) as source_row
{%- endmacro %}

{# How a message names a stock, and its scenario unless that is the baseline. #}
{% macro stock_label(relation) -%}
concat('stock ', {{ relation }}.stock, ', scenario ' || nullif({{ relation }}.scenario, 'baseline'))
{%- endmacro %}

{# A warning if the newest year of an input is older than the study expects. #}
{% macro stale_source(input, year, relation) -%}
select
    {{ problem('warning', 'stale_source', 'run.study_file', 'null') }},
    format(
        'the newest year of {{ input }} is {}, and by now {} was expected. See `max_lag_years`.',
        newest.year, year(refresh.refreshed_at) - run.max_lag_years
    ) as message
from (select max({{ year }}) as year from {{ relation }}) as newest
cross join {{ ref('stg_study__run') }} as run
cross join {{ ref('stg_study__refresh') }} as refresh
where newest.year < year(refresh.refreshed_at) - run.max_lag_years
{%- endmacro %}

{# An error for each value that the loader set aside in a row of `used`, SQL that gives row_id. #}
{% macro faults_in(used) -%}
select
    {{ problem('error', 'unreadable_value', 'faults.source_file', 'faults.source_row') }},
    faults.message
from {{ ref('stg_inputs__faults') }} as faults
where faults.file_id::bigint * 4294967296 + faults.source_row in ({{ used }})
{%- endmacro %}

{# What would mend a row whose `cells`, as `unreadable` words them, cannot be read. #}
{% macro cure_for(cells) -%}
coalesce(
    ' If it means a blank, give the file `missing: ['
    || to_json(nullif(regexp_extract({{ cells }}, '`([^`]*)`', 1), '')) || ']`; `values` can give it another meaning.',
    ''
)
{%- endmacro %}

{#
    The reader's notes and the warnings among `problems`, as one row per cause and file with a count
    and examples. Those about the study file are each about another of its parts, and stay apart.
#}
{% macro gathered_warnings(problems) -%}
with found as (
    select
        code,
        if(source_file = (select any_value(study_file) from {{ ref('stg_study__settings') }}), message, '') as cause,
        source_file,
        source_row,
        message
    from {{ problems }}
    where severity = 'warning'
    union all
    select 'reader_note', cause, source_file, source_row, message from {{ ref('stg_inputs__notes') }}
    union all
    select 'unused_unreadable_value', '', source_file, source_row, message || ' It is read as a blank.'
    from {{ ref('stg_inputs__faults') }}
),

gathered as (
    select
        code,
        source_file,
        min(source_row) as source_row,
        count(*)::integer as occurrences,
        if(count(source_row) > 0, 3, 8) as shown,
        min(message) as only_message,
        list(concat('row ' || source_row || ': ', message) order by source_row, message) as messages
    from (select distinct * from found)
    group by code, cause, source_file
)

select
    code,
    source_file,
    source_row,
    if(
        occurrences = 1,
        only_message,
        format(
            '{:,} alike{}: {}',
            occurrences,
            if(occurrences > shown, ', such as', ''),
            array_to_string(messages[:shown], ' | ')
        )
    ) as message,
    occurrences
from gathered
order by all
{%- endmacro %}
