{% set parts = ['ocean_harvest', 'other_deaths', 'river_harvest', 'spawners'] %}

with stocks as (
    select * from {{ ref('stg_study__management') }}
),

siblings as (
    select * from {{ ref('int_management__siblings') }}
),

wanted as (
    {% for name in ['jacks', 'spawners', 'exploitation_rates', 'past_forecasts', 'planned_rates'] %}
        select
            stock,
            '{{ name }}' as quantity,
            null::integer as age,
            {{ name }}_id as input_id
        from stocks
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

stacked as (
    {% for name, years_younger in [('abundance', 0), ('younger_run', 1)] %}
        select
            siblings.stock,
            '{{ name }}' as quantity,
            siblings.age,
            given.row_id,
            coalesce(given.year, given.brood_year + siblings.age - {{ years_younger }}) as year,
            given.fish as value
        from siblings
        inner join {{ ref('stg_inputs__sibling_fish') }} as given on siblings.{{ name }} = given.input_id
        union all
    {% endfor %}
    {% for table, column in [('yearly_fish', 'fish'), ('yearly_rates', 'rate')] %}
        select
            wanted.stock,
            wanted.quantity,
            wanted.age,
            given.row_id,
            given.year,
            given.{{ column }} as value
        from wanted
        inner join {{ ref('stg_inputs__' ~ table) }} as given
            on wanted.input_id = given.input_id and {{ 'not' if loop.first }} ends_with(wanted.quantity, '_rates')
        union all
    {% endfor %}
    {% for column in ['index', 'jacks'] + parts %}
        select
            stocks.stock,
            'index {{ column }}' as quantity,
            null as age,
            given.row_id,
            given.year,
            given."{{ column }}" * {{ 1 if column == 'jacks' else 'stocks.index_scale' }} as value
        from stocks
        inner join {{ ref('stg_inputs__abundance_index') }} as given on stocks.index_id = given.input_id
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

given as (
    select
        stacked.stock,
        stacked.quantity,
        stacked.age,
        stacked.year,
        min(stacked.value) as value,
        min(stacked.row_id) as row_id
    from stacked
    inner join stocks on stacked.stock = stocks.stock
    where stacked.year < stocks.year + (stacked.quantity = 'past_forecasts')::integer
    group by all
),

reconstructed as (
    {% for name, column, years_younger in [('abundance', 'ocean_abundance', 0), ('younger_run', 'river_run', 1)] %}
        select
            siblings.stock,
            '{{ name }}' as quantity,
            siblings.age,
            totals.year,
            totals.{{ column }} as value
        from siblings
        inner join {{ ref('int_management__reconstructed') }} as totals
            on siblings.stock = totals.stock and siblings.age - {{ years_younger }} = totals.age
        where totals.{{ column }} is not null
        {{ 'union all' if loop.first }}
    {% endfor %}
)

select
    {% for name in ['stock', 'quantity', 'age', 'year', 'value'] %}
        coalesce(reconstructed.{{ name }}, given.{{ name }}) as {{ name }},
    {% endfor %}
    given.row_id,
    given.value as given_value,
    reconstructed.value is not null as is_reconstructed
from given
full join reconstructed
    on
        given.stock = reconstructed.stock and given.quantity = reconstructed.quantity
        and given.age = reconstructed.age and given.year = reconstructed.year
