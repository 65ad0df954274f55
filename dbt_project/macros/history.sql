{#
    One published table's headline estimates, in the shape of history__estimates. The measures are
    columns, with or without `_lower` and `_upper`. `owner` names the entry of the study's `section` that a row follows, and
    `source_key` the key of that entry which names an entry of `source_section`. The other arguments are
    SQL on the table's rows. With no table, it gives the columns and no estimate.
#}
{% macro headline(
    table, with_interval=[], without_interval=[], section='', name='null', owner="''", scenario='null', year='null',
    age='null', detail='null', source_section='', source_key=none, is_projected='false', where='true', quality='null'
) -%}
select
    '{{ table }}' as source_table,
    cast({{ name }} as varchar) as name,
    cast({{ scenario }} as varchar) as scenario,
    cast({{ year }} as integer) as year,
    cast({{ age }} as integer) as age,
    cast({{ detail }} as varchar) as detail,
    unnest([
        {%- for column in with_interval + without_interval %}
        {
            'measure': '{{ column }}',
            'value': {{ column }},
            'value_lower': {{ column ~ '_lower' if column in with_interval else 'null::double' }},
            'value_upper': {{ column ~ '_upper' if column in with_interval else 'null::double' }}
        }{{ ',' if not loop.last }}
        {%- endfor %}
    ], recursive := true),
    is_simulated,
    cast({{ quality }} as varchar) as quality,
    '{{ section }}' as section,
    cast({{ owner }} as varchar) as owner,
    '{{ source_section }}' as source_section,
    {% if source_key -%}
    (
        select {{ setting(source_key, 'varchar') }} from {{ ref('stg_study__settings') }} as things
        where
            things.section = '{{ section }}'
            and things.name = cast({{ 'published.' ~ owner if owner != "''" else owner }} as varchar)
            and things.scenario = {{ 'published.' ~ scenario if scenario != 'null' else "'baseline'" }}
    )
    {%- else -%}
    null::varchar
    {%- endif %} as source_name,
    {{ is_projected }} as is_projected
from {{ ref(table) if table else '(select null::double as value, false as is_simulated)' }} as published
where {{ where }}
{%- endmacro %}

{#
    The rows of each stock or program that this refresh and the last do not share, as added, removed or changed.
    Rows are alike if their `content` is, whatever their file, place or id; what is left pairs off by `identity`.
    `kept` are further columns to give, from the later row.
#}
{% macro changed_rows(table, owner, noun, where, identity, content, kept) -%}
with absent as (
    select coalesce(list(column_name), []) as names from {{ source('previous', 'absent_columns') }}
    where table_name = '{{ table }}'
),

{% for side, relation in [('earlier', source('previous', table)), ('later', ref(table))] %}
{{ side }} as not materialized (
    select
        {{ owner }} as owner,
        brood_year,
        source_file,
        source_row,
        concat_ws(' ', {{ identity | join(', ') }}) as record,
        {{ '{' }}{% for column in kept %}'{{ column }}': {{ column }}{{ ', ' if not loop.last }}{% endfor %}{{ '}' }} as kept,
        {%- for column in content %}
        if((select list_contains(names, '{{ column }}') from absent), null, {{ column }}) as {{ column }}_value,
        {%- endfor %}
    from {{ relation }}
    where
        {{ where }}
        and {{ owner }} in (select name from {{ ref('history__owners') }} where section = '{{ owner }}s')
),
{% endfor %}

-- Most broods have not changed, and a sum of hashes shows that without sorting their rows.
changed_broods as (
    select owner, brood_year
    from (
        {% for side in ['earlier', 'later'] %}
        select
            owner,
            brood_year,
            {{ 1 if loop.last else -1 }} * sum(hash(({{ content | join('_value, ') }}_value))) as total
        from {{ side }}
        group by all
        {{ 'union all' if loop.first }}
        {% endfor %}
    )
    group by all
    having sum(total) != 0
),

both_sides as (
    {% for side in ['earlier', 'later'] %}
    select
        {{ loop.last }} as is_later,
        owner,
        brood_year,
        source_file,
        source_row,
        record,
        kept,
        [{% for column in content %}coalesce({{ column }}_value::varchar, 'blank'), {% endfor %}] as content
    from {{ side }}
    where (owner, brood_year) in (select (owner, brood_year) from changed_broods)
    {{ 'union all' if loop.first }}
    {% endfor %}
),

unpaired_records as (
    select * from both_sides
    qualify sum(if(is_later, 1, -1)) over (partition by owner, brood_year, record, hash(content)) != 0
),

numbered as (
    select
        *,
        row_number() over (partition by is_later, owner, brood_year, content order by source_file, source_row)
            as copy_number
    from unpaired_records
),

unpaired as (
    select
        *,
        row_number() over (partition by is_later, owner, brood_year, record order by source_file, source_row)
            as pair_number
    from (select * from numbered qualify count(*) over (partition by owner, brood_year, content, copy_number) = 1)
),

paired as (
    select
        owner,
        brood_year,
        record,
        arg_max(source_file, is_later) as source_file,
        arg_max(source_row, is_later) as source_row,
        arg_max(kept, is_later) as kept,
        any_value(content) filter (where not is_later) as was,
        any_value(content) filter (where is_later) as now
    from unpaired
    group by owner, brood_year, record, pair_number
),

differences as (
    select
        *,
        [place for place in range(1, {{ content | length + 1 }}) if was[place] != now[place]] as places,
        {{ content }} as names
    from paired
)

select
    '{{ owner }}s' as section,
    owner as name,
    brood_year,
    '{{ noun }} ' || case when was is null then 'added' when now is null then 'removed' else 'changed' end as kind,
    source_file,
    source_row,
    concat_ws(
        ': ',
        record,
        nullif(array_to_string([names[x] || ' ' || was[x] || ' to ' || now[x] for x in places], ', '), '')
    ) as description,
    nullif(array_to_string([names[x] for x in places], ', '), '') as detail,
    {%- if 'estimated_number' in content %}
    try_cast(was[{{ content.index('estimated_number') + 1 }}] as double) as previous_expansion,
    try_cast(now[{{ content.index('estimated_number') + 1 }}] as double) as expansion,
    {%- endif %}
    unnest(kept)
from differences
{%- endmacro %}
