with old_settings as (
    select * from {{ source('previous', 'setting_history') }}
    qualify refresh_id = max(refresh_id) over ()
),

changed_keys as (
    {% for relation in ['old_settings', ref('history__settings')] %}
        select
            setting,
            value
        from {{ relation }}
        where section = 'programs' and not starts_with(setting, 'file ')
        {{ 'except' if loop.first }}
    {% endfor %}
)

{% for relation in ['old_settings', ref('history__settings')] %}
    select
        section,
        name,
        scenario
    from {{ relation }}
    {{ 'intersect' if loop.first }}
{% endfor %}

-- A program that comes or goes is a change of the inputs, unless a setting divided the programs anew.
union all
select
    'programs' as section,
    program as name,
    'baseline' as scenario
from (
    {% for relation in [source('previous', 'release_groups'), ref('release_groups')] %}
        select distinct
            program,
            {{ loop.first }} as is_earlier
        from {{ relation }}
        where program is not null
        {{ 'union all' if loop.first }}
    {% endfor %}
) as programs
group by program
qualify
    count(*) = 2
    or (bool_or(bool_or(is_earlier)) over () and not exists (select 1 from changed_keys))
