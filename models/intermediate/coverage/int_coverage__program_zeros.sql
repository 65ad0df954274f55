with zeros as (
    select
        unnest(true_zeros, recursive := true),
        generate_subscripts(true_zeros, 1)::varchar as label,
        [x['label'] for x in selectors if x['role'] = 'true_zero'] as labels_with_releases
    from {{ ref('stg_study__programs') }}
)

select distinct
    codes.source_id,
    'declared' as statement,
    zeros.places,
    generate_series(zeros.run_years[1], zeros.run_years[2]) as run_years
from zeros
inner join {{ ref('int_coverage__codes') }} as codes on codes.source_type = 'program'
inner join {{ ref('int_coverage__releases') }} as releases on codes.tag_code = releases.tag_code
left join {{ ref('int_programs__selections') }} as selections
    on selections.role = 'true_zero' and zeros.label = selections.label and releases.row_id = selections.row_id
where selections.row_id is not null or not list_contains(zeros.labels_with_releases, zeros.label)
