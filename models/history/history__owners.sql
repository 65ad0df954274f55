with old_settings as (
    select * from {{ source('previous', 'setting_history') }}
    qualify refresh_id = max(refresh_id) over ()
)

{% for relation in ['old_settings', ref('history__settings')] %}
    select
        section,
        name,
        scenario
    from {{ relation }}
    {{ 'intersect' if loop.first }}
{% endfor %}

union all
(
    {% for relation in [source('previous', 'release_groups'), ref('release_groups')] %}
        select
            'programs' as section,
            program as name,
            'baseline' as scenario
        from {{ relation }}
        where program is not null
        {{ 'intersect' if loop.first }}
    {% endfor %}
)
