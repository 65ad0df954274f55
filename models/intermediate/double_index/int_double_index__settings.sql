with codes as (
    select * from {{ ref('int_double_index__codes') }}
    where side = 'clipped' and release_ratio is not null
),

of_stocks as (
    select
        codes.series,
        arg_min(stocks.selective_release_mortality, stocks.stock) as selective_release_mortality,
        arg_min_null(stocks.mixed_selective_retention, stocks.stock) as mixed_selective_retention,
        max(stocks.data_through) as data_through
    from codes
    inner join {{ ref('int_stocks__releases') }} as releases on codes.row_id = releases.row_id
    inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('releases', 'stocks') }}
    where releases.is_selected and releases.scenario = 'baseline'
    group by codes.series
),

of_programs as (
    {% if has_section('programs') %}
        select
            codes.series,
            arg_max(reporting.data_through, (codes.brood_year, codes.tagged, codes.tag_code)) as data_through
        from codes
        inner join {{ ref('int_programs__codes') }} as programs on codes.row_id = programs.row_id
        inner join {{ ref('int_programs__reporting') }} as reporting on programs.program = reporting.program
        group by codes.series
    {% else %}
        select
            series,
            data_through
        from of_stocks
    {% endif %}
)

select
    coalesce(of_programs.series, of_stocks.series) as series,
    coalesce(of_programs.data_through, of_stocks.data_through) as data_through,
    coalesce(of_stocks.selective_release_mortality, settings.selective_release_mortality) as release_mortality,
    of_stocks.mixed_selective_retention
from of_programs
full outer join of_stocks on of_programs.series = of_stocks.series
left join {{ ref('stg_study__programs') }} as settings on true
