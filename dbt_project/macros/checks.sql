{#
    A check is a row of the seed check_catalog. Its id is its code, with a variant after a dot where a code has
    several messages, or a message has parts.
#}
{% macro from_catalog(check_id, value) -%}
(select {{ value }} from {{ ref('check_catalog') }} as listed_checks where listed_checks.check_id = '{{ check_id }}')
{%- endmacro %}

{% macro severity_of(check_id) -%}
{{ from_catalog(check_id, 'listed_checks.severity') }}
{%- endmacro %}

{% macro threshold(check_id, name) -%}
{{ from_catalog(check_id, "json_extract_string(listed_checks.thresholds, '" ~ name ~ "')::decimal(9, 4)") }}
{%- endmacro %}

{# A check's message and remedy, as the first argument of `format`. The other arguments name the values that follow. #}
{% macro message(check_id) -%}
{%- set text = namespace(sql="concat_ws(' ', listed_checks.message, listed_checks.remedy)") -%}
{%- for name in varargs -%}
{%- set text.sql = "regexp_replace(" ~ text.sql ~ ", '[{]" ~ name ~ "([}]|:[^ ])', '{" ~ loop.index0 ~ "\\1', 'g')" -%}
{%- endfor -%}
{{ from_catalog(check_id, text.sql) }}
{%- endmacro %}

{#
    The columns of a row of problems, but for its message. An `error` stops a refresh, and a `warning` is published.
    `severity` is SQL, for a check that can be either.
#}
{% macro problem(check_id, file, row, severity=none) -%}
{{ severity or severity_of(check_id) }} as severity,
'{{ check_id.split('.')[0] }}' as code,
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
    {{ problem('stale_source', 'run.study_file', 'null') }},
    format(
        {{ message('stale_source', 'newest_year', 'expected_year', 'input') }},
        newest.year,
        year(refresh.refreshed_at) - run.max_lag_years,
        '{{ input }}'
    ) as message
from (select max({{ year }}) as year from {{ relation }}) as newest
cross join {{ ref('stg_study__run') }} as run
cross join {{ ref('stg_study__refresh') }} as refresh
where newest.year < year(refresh.refreshed_at) - run.max_lag_years
{%- endmacro %}

{# An error for each value that the loader set aside in a row of `used`, SQL that gives row_id. #}
{% macro faults_in(used) -%}
select
    {{ problem('unreadable_value', 'faults.source_file', 'faults.source_row') }},
    format({{ message('unreadable_value', 'problem') }}, faults.message) as message
from {{ ref('stg_inputs__faults') }} as faults
where faults.row_id in ({{ used }})
{%- endmacro %}

{# How to correct a row whose `cells`, as `unreadable` words them, cannot be read. #}
{% macro advice_for(cells) -%}
coalesce(
    ' ' || format(
        {{ message('unreadable_value.advice', 'cell') }},
        to_json(nullif(regexp_extract({{ cells }}, '`([^`]*)`', 1), ''))::varchar
    ),
    ''
)
{%- endmacro %}

{# The remedy for selecting by a column that the location file would supply; null for any other. #}
{% macro advice_to_add_locations(column) -%}
if(
    regexp_full_match({{ name_key(column) }}, '(hatchery|stock|release)location(name|rmisregion|rmisbasin)'),
    ' ' || {{ message('unknown_release_column.locations') }},
    null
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
    select 'reader_note', cause, source_file, source_row, format({{ message('reader_note', 'note') }}, message)
    from {{ ref('stg_inputs__notes') }}
    union all
    select
        'unused_unreadable_value',
        '',
        source_file,
        source_row,
        format({{ message('unused_unreadable_value', 'problem') }}, message)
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
            if(
                occurrences > shown,
                {{ message('similar_warnings.some', 'count', 'examples') }},
                {{ message('similar_warnings', 'count', 'examples') }}
            ),
            occurrences,
            array_to_string(messages[:shown], ' | ')
        )
    ) as message,
    occurrences
from gathered
order by all
{%- endmacro %}
