-- `checks` is every model named chk_* that the study's sections call for.
with problems as (
    select
        '' as severity,
        '' as code,
        '' as source_file,
        0 as source_row,
        '' as message
    where false
    {% for name in var('checks') %}
        union all
        select * from {{ ref(name) }}
    {% endfor %}
)

select * from ({{ gathered_warnings('problems') }}) as gathered
