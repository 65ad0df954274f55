with codes as (
    select * from {{ ref('int_coverage__codes') }}
),

stocks as (
    select * from {{ ref('stg_study__stocks') }}
),

zeros_of_stocks as (
    select
        stock,
        scenario,
        unnest(true_zeros, recursive := true)
    from stocks
),

of_stocks as (
    select
        stock,
        scenario,
        'declared' as statement,
        places,
        generate_series(run_years[1], run_years[2]) as run_years
    from zeros_of_stocks
    {% for years, statement, places in [
        ('closed_years', 'closed', marine_places()),
        ('closed_river_years', 'closed', "['river_harvest']"),
        ('unsampled_ocean_years', 'unsampled', marine_places()),
        ('unsampled_river_years', 'unsampled', escapement_places() ~ " || ['river_harvest']"),
    ] %}
        union all
        select
            stock,
            scenario,
            '{{ statement }}' as statement,
            {{ places }} as places,
            {{ years }} as run_years
        from stocks
    {% endfor %}
    union all
    select * from {{ ref('int_coverage__idle_fisheries') }}
),

-- What a stock says of its tag codes holds for their programs too.
heirs as (
    select distinct
        own.source as stock,
        own.scenario,
        codes.source_id
    from codes as own
    inner join codes on own.tag_code = codes.tag_code
    where
        own.source_type = 'stock'
        and (own.source_id = codes.source_id or (own.scenario = 'baseline' and codes.source_type = 'program'))
),

stated as (
    select
        heirs.source_id,
        of_stocks.statement,
        of_stocks.places,
        of_stocks.run_years
    from of_stocks
    inner join heirs on {{ same_scenario('of_stocks', 'heirs') }}
    {% if has_section('programs') %}
        union all
        select * from {{ ref('int_coverage__program_zeros') }}
    {% endif %}
    union all
    select
        source_id,
        'closed' as statement,
        [place] as places,
        [run_year] as run_years
    from {{ ref('int_coverage__empty_strata') }}
    union all
    select
        source_id,
        'filled' as statement,
        [place] as places,
        [run_year] as run_years
    from {{ ref('int_coverage__filled') }}
    where is_whole
)

select
    stated.source_id,
    years.run_year::integer as run_year,
    places.place,
    -- Where they disagree, the one that leaves a doubt holds.
    max(stated.statement) as statement
from stated
cross join unnest(stated.places) as places (place)
cross join unnest(stated.run_years) as years (run_year)
group by all
