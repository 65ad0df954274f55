{#
    A check returns facts: its `check_id`, its place, and `details`, a JSON object of named values. The seed
    check_catalog has the rest. An id is a code, with a variant after a dot where the code has several forms.
#}

{# These findings with their code, severity and words. `message` is the finding and its remedy together. #}
{% macro with_wording(findings) -%}
select
    found.* exclude (details),
    split_part(found.check_id, '.', 1) as code,
    coalesce(catalog.severity, error('check_catalog has no row ' || found.check_id)) as severity,
    catalog.indicates_bias,
    coalesce(fill_in(catalog.message, found.details, blank := '(blank)'), catalog.message) as finding,
    fill_in(catalog.remedy, found.details) as remedy,
    concat_ws(' ', finding, fill_in(catalog.remedy, found.details)) as message
from {{ findings }} as found
left join {{ ref('check_catalog') }} as catalog on found.check_id = catalog.check_id
{%- endmacro %}

{% macro from_catalog(check_id, value) -%}
(select {{ value }} from {{ ref('check_catalog') }} where check_id = '{{ check_id }}')
{%- endmacro %}

{% macro threshold(check_id, name) -%}
{{ from_catalog(check_id, "json_extract_string(thresholds, '" ~ name ~ "')::decimal(24, 12)") }}
{%- endmacro %}

{# The words for a column `reason`, or for an item of a list in another message. `fill_in` adds their values. #}
{% macro phrase(check_id) -%}
{{ from_catalog(check_id, "concat_ws(' ', check_catalog.message, check_catalog.remedy)") }}
{%- endmacro %}

{# How a message names a stock, and its scenario unless that is the baseline. #}
{% macro stock_label(relation) -%}
concat('stock ', {{ relation }}.stock, ', scenario ' || nullif({{ relation }}.scenario, 'baseline'))
{%- endmacro %}

{# A warning if the newest year of an input is older than the study expects. #}
{% macro stale_source(input, year, relation) -%}
select
    'stale_source' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'input', '{{ input }}',
        'newest_year', newest.year,
        'expected_year', year(refresh.refreshed_at) - run.max_lag_years
    ) as details
from (select max({{ year }}) as year from {{ relation }}) as newest
cross join {{ ref('stg_study__run') }} as run
cross join {{ ref('stg_study__refresh') }} as refresh
where newest.year < year(refresh.refreshed_at) - run.max_lag_years
{%- endmacro %}

{# An error for each value that the loader set aside in a row of `used`, SQL that gives row_id. #}
{% macro invalid_values_in(used) -%}
select
    'unreadable_value' as check_id,
    invalid.source_file,
    invalid.source_row,
    json_object('problem', invalid.message) as details
from {{ ref('stg_inputs__invalid_values') }} as invalid
where invalid.row_id in ({{ used }})
{%- endmacro %}

{# Whether RMIS's location file would supply this column of the releases. #}
{% macro is_location_column(column) -%}
regexp_full_match({{ name_key(column) }}, '(hatchery|stock|release)location(name|rmisregion|rmisbasin)')
{%- endmacro %}

{#
    The reader's notes and the warnings among `findings`, as one row per cause and file with a count
    and examples. Those about the study file are each about another of its parts, and stay apart.
#}
{% macro gathered_warnings(findings) -%}
with all_findings as (
    select *, null::varchar as cause from {{ findings }}
    union all
    select 'reader_note', source_file, source_row, json_object('note', message), cause
    from {{ ref('stg_inputs__notes') }}
    union all
    select 'unused_unreadable_value', source_file, source_row, json_object('problem', message), ''
    from {{ ref('stg_inputs__invalid_values') }}
),

worded as (
    {{ with_wording('all_findings') }}
),

distinct_warnings as (
    select distinct
        code,
        coalesce(
            cause,
            if(source_file = (select any_value(study_file) from {{ ref('stg_study__settings') }}), message, '')
        ) as cause,
        source_file::varchar as source_file,
        source_row::integer as source_row,
        finding,
        remedy,
        message
    from worded
    where severity = 'warning'
),

gathered as (
    select
        code,
        source_file,
        min(source_row) as source_row,
        count(*)::integer as occurrences,
        if(count(source_row) > 0, 3, 8) as shown,
        list(concat('row ' || source_row || ': ', message) order by source_row, message) as messages,
        list(concat('row ' || source_row || ': ', finding) order by source_row, message) as findings,
        list(remedy order by source_row, message) as remedies,
        min(message) as only_message,
        min(finding) as only_finding
    from distinct_warnings
    group by code, cause, source_file
),

listed as (
    select
        *,
        if(occurrences > shown, {{ phrase('similar_warnings.some') }}, {{ phrase('similar_warnings') }}) as list_form
    from gathered
)

select
    code,
    source_file,
    source_row,
    if(
        occurrences = 1,
        only_message,
        fill_in(list_form, json_object('count', occurrences, 'examples', array_to_string(messages[:shown], ' | ')))
    ) as message,
    occurrences,
    if(
        occurrences = 1,
        only_finding,
        fill_in(list_form, json_object('count', occurrences, 'examples', array_to_string(findings[:shown], ' | ')))
    ) as finding,
    nullif(array_to_string(list_sort(list_distinct(remedies[:shown])), ' '), '') as remedy
from listed
order by all
{%- endmacro %}
