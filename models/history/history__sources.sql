with recursive things as (
    select * from {{ ref('stg_study__settings') }}
    where scenario = 'baseline'
),

direct as (
    {% for section, source_section, key in [
        ('management', 'natural_origin', 'forecast.natural_origin'),
        ('natural_origin', 'stocks', 'stock'),
    ] %}
        select
            section,
            name,
            '{{ source_section }}' as source_section,
            {{ setting(key, 'varchar') }} as source_name
        from things
        where section = '{{ section }}'
        union all
    {% endfor %}
    select
        section,
        name,
        'escapement_goal' as source_section,
        '' as source_name
    from things
    where
        section = 'management'
        and coalesce(
            {{ setting('control_rule.s_msy_of_series', 'varchar') }},
            {{ setting('control_rule.s_msy_of_choice', 'varchar') }}
        ) is not null
    union all
    select
        'escapement_goal' as section,
        '' as name,
        'natural_origin' as source_section,
        natural_origin as source_name
    from {{ ref('stg_study__production') }}
),

reached as (
    select * from direct
    union
    select
        reached.section,
        reached.name,
        direct.source_section,
        direct.source_name
    from reached
    inner join direct on reached.source_section = direct.section and reached.source_name = direct.name
)

select * from reached
where source_name is not null
