with surveys as (
    select
        surveys.survey,
        surveys.histories_id,
        surveys.covariates_id,
        bool_and(list_contains(files.columns_found, 'carcass_id')) as has_ids
    from {{ ref('stg_study__surveys') }} as surveys
    inner join {{ ref('stg_inputs__files') }} as files
        on files.input_id in (surveys.histories_id, surveys.covariates_id)
    where surveys.covariates_id is not null
    group by all
),

{% for name, table, input in [('tagged', 'histories', 'histories'), ('measured', 'carcass_covariates', 'covariates')] %}
    {{ name }} as (
        select
            surveys.survey,
            given.*,
            if(surveys.has_ids, coalesce(given.carcass_id, ''), '') as carcass,
            row_number() over (partition by surveys.survey, carcass order by given.row_id) as occurrence
        from surveys
        inner join {{ ref('stg_inputs__' ~ table) }} as given on surveys.{{ input }}_id = given.input_id
    ){{ ',' if loop.first }}
{% endfor %}

select
    coalesce(tagged.survey, measured.survey) as survey,
    coalesce(tagged.source_file, measured.source_file) as source_file,
    coalesce(tagged.source_row, measured.source_row) as source_row,
    counts.codes as history,
    tagged.survey is not null and measured.survey is not null as is_paired,
    measured.sex,
    measured.length
from tagged
full join measured
    on tagged.survey = measured.survey and tagged.carcass = measured.carcass and tagged.occurrence = measured.occurrence
left join {{ ref('stg_inputs__period_counts') }} as counts on tagged.row_id = counts.row_id
