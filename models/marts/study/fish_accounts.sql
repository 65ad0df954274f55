-- Each identity is computed by two routes, so that fish which one of them loses or counts twice show as a difference.
with accounts as (
    select
        '' as account,
        '' as name,
        '' as detail,
        0 as year,
        0::double as expected_fish,
        0::double as accounted_fish,
        null::varchar as differences
    where false
    {% for model, is_needed in [
        ('int_cohorts__accounts', has_section('stocks')),
        ('int_natural__accounts', has_section('natural_origin')),
        ('int_programs__stock_accounts', has_section('programs') and has_section('stocks')),
        ('int_programs__site_accounts', has_section('programs')),
    ] if is_needed %}
        union all by name
        select * from {{ ref(model) }}
    {% endfor %}
)

select * from accounts
order by all
