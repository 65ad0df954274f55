{#
    What becomes of the fish that a fishery contacts (O'Farrell and Satterthwaite 2015, eq. 6-8).
    The reconstruction, the hindcast and the forecast all count mortality through these.
#}
{% macro release_deaths_per_contact(proportion_legal, release_mortality) -%}
(1 - {{ proportion_legal }}) * {{ release_mortality }}
{%- endmacro %}

{% macro impacts_per_contact(proportion_legal, release_mortality, dropoff_mortality) -%}
(
    {{ proportion_legal }}
    + {{ release_deaths_per_contact(proportion_legal, release_mortality) }}
    + {{ dropoff_mortality }}
)
{%- endmacro %}

{# Adds fish exactly, so that a total does not depend on the order in which threads finish. #}
{% macro exact_sum(fish, over=none) -%}
(sum(cast({{ fish }} as decimal(18, 6))){{ ' over ' ~ over if over }})::double
{%- endmacro %}

{# A stock's default size limit or release mortality for a sector. #}
{% macro by_sector(sector, rule, stock='stocks') -%}
if({{ sector }} = 'commercial', {{ stock }}.commercial_{{ rule }}, {{ stock }}.recreational_{{ rule }})
{%- endmacro %}

{# The release mortality that a stock applies, given the one on file, which may be null. #}
{% macro release_mortality(on_file, sector, stock='stocks') -%}
least(1, {{ stock }}.release_mortality_scale * coalesce(
    {{ by_sector(sector, 'imposed_mortality', stock) }},
    {{ on_file }},
    {{ by_sector(sector, 'release_mortality', stock) }}
))
{%- endmacro %}

{# The fish that a group of pools adds to a total, summed in a fixed order. #}
{% macro pooled(per_fish) -%}
sum(tags * expansion * {{ per_fish }} order by pool)
{%- endmacro %}

{# An estimate and the two ends of its interval, as three columns. #}
{% macro with_interval(name, source=none) -%}
{%- set source = source or 'estimates.' ~ name -%}
{{ source }} as {{ name }},
{{ source }}_lower as {{ name }}_lower,
{{ source }}_upper as {{ name }}_upper
{%- endmacro %}

{% macro same_scenario(left, right) -%}
{{ left }}.stock = {{ right }}.stock and {{ left }}.scenario = {{ right }}.scenario
{%- endmacro %}

{# The join condition of two relations that both have stock, scenario and brood_year. #}
{% macro same_cohort(left, right) -%}
{{ same_scenario(left, right) }}
and {{ left }}.brood_year = {{ right }}.brood_year
{%- endmacro %}

{# Pearson's r; null for fewer than three pairs or a series that does not vary. #}
{% macro correlation(x, y) -%}
if(
    count(*) >= 3 and stddev({{ x }}) > 1e-12 and stddev({{ y }}) > 1e-12,
    round(corr({{ x }}, {{ y }}), 10),
    null
)
{%- endmacro %}

{#
    The rows of `relation` with the legal share and the impacts of a contact. It needs analysis,
    scenario, step, month, size_limit and release_mortality.
#}
{% macro with_contact_fates(relation) -%}
select
    {{ relation }}.*,
    greatest(legal.proportion_legal, stocks.min_proportion_legal) as proportion_legal,
    if(
        stocks.nonlanded_mortality,
        {{ impacts_per_contact(
            'greatest(legal.proportion_legal, stocks.min_proportion_legal)',
            relation ~ '.release_mortality',
            'stocks.dropoff_mortality'
        ) }},
        greatest(legal.proportion_legal, stocks.min_proportion_legal)
    ) as impacts_per_contact
from {{ relation }}
inner join stocks on {{ same_model(relation, 'stocks') }}
inner join legal
    on
        stocks.size_input_id = legal.input_id
        and stocks.years_after_brood + 1 + ({{ relation }}.month < stocks.start_month)::integer = legal.size_age
        and {{ relation }}.month = legal.month
        and {{ relation }}.size_limit = legal.size_limit
{%- endmacro %}

{% macro same_model(left, right) -%}
{{ left }}.analysis = {{ right }}.analysis and {{ left }}.scenario = {{ right }}.scenario
{%- endmacro %}

{% macro same_stratum(left, right) -%}
{{ left }}.month = {{ right }}.month
and {{ left }}.area = {{ right }}.area
and {{ left }}.sector = {{ right }}.sector
{%- endmacro %}
