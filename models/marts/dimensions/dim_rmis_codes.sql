select
    'fishery' as field,
    fishery::varchar as code,
    fishery_name as name,
    if(fate = 'catch', coalesce(group_gear, 'other catch'), replace(fate, '_', ' ')) as category
from {{ ref('fishery_codes') }}
{% for seed, field, name in [
    ('rmis_species', 'species', 'species_name'),
    ('rmis_runs', 'run', 'run_name'),
    ('rmis_sample_types', 'sample_type', 'meaning'),
    ('rmis_tag_statuses', 'tag_status', 'meaning'),
] %}
    union all by name
    select
        '{{ field }}' as field,
        {{ field }}::varchar as code,
        {{ name }} as name
    from {{ ref(seed) }}
{% endfor %}
union all by name
select * from {{ ref('rmis_other_codes') }}
order by all
