{# The variance of log survival from sampling, and from differences between tag codes with a CV of 0.15. #}
{% macro log_variance(fish, squares, codes) -%}
({{ squares }} / nullif({{ fish }}, 0) ** 2 + {{ variance_between_codes() }} / {{ codes }})
{%- endmacro %}

{% macro variance_between_codes() -%}
0.0225
{%- endmacro %}

{# An estimate with lognormal 95% confidence limits, as three columns. #}
{% macro lognormal_limits(name, value, variance, quantile='1.96') -%}
{{ value }} as {{ name }},
{{ value }} / exp({{ quantile }} * sqrt({{ variance }})) as {{ name }}_lower,
{{ value }} * exp({{ quantile }} * sqrt({{ variance }})) as {{ name }}_upper
{%- endmacro %}

{% macro t_quantile(degrees_of_freedom) -%}
(select t.quantile from {{ ref('student_t') }} as t where t.degrees_of_freedom = least({{ degrees_of_freedom }}, 60))
{%- endmacro %}

{# The columns of int_programs__code_totals that add up over tag codes. #}
{% macro program_totals(relation) -%}
count(*)::integer as tag_codes,
{%- for name in ['tags', 'unexpanded_tags', 'escapement_tags', 'release_year_tags', 'home_hatchery_tags'] %}
sum({{ relation }}.{{ name }})::integer as {{ name }},
{%- endfor %}
{%- for name in [
    'tagged', 'released', 'fish', 'squares', 'marine_fish', 'marine_squares', 'river_fish', 'escapement_fish',
    'escapement_squares', 'home_fish', 'home_squares', 'stray_fish', 'stray_squares', 'age_sum', 'age_squares',
    'age_squared_squares', 'site_fish', 'fish_shared_by_programs', 'jacks',
] %}
sum({{ relation }}.{{ name }} order by {{ relation }}.tag_code) as {{ name }}{{ ',' if not loop.last }}
{%- endfor %}
{%- endmacro %}

{# The escapement that is neither home nor away: that of sites with no basin, and that of figures with no site. #}
{% macro unplaced_share(totals) -%}
abs(round(
    1 - ({{ totals }}.home_fish + {{ totals }}.stray_fish)
    / nullif(greatest({{ totals }}.escapement_fish, {{ totals }}.site_fish), 0),
    9
))
{%- endmacro %}

{# Survival, straying and mean age with their confidence limits, from those totals and the program's
   `usual_expansion` and `stray_expansion`. A brood that lacks half of its fish keeps only the whole ones. #}
{% macro program_estimates(totals, brood) -%}
{%- set variance = log_variance(totals ~ '.fish', totals ~ '.squares', totals ~ '.tag_codes') -%}
{%- set placed = '(' ~ totals ~ '.home_fish + ' ~ totals ~ '.stray_fish)' -%}
{{ totals }}.tagged,
{{ totals }}.tags,
{{ totals }}.fish,
{{ unless_withheld(totals ~ '.fish / ' ~ totals ~ '.tagged', brood) }} as survival,
survival / exp(1.96 * sqrt({{ variance }})) as survival_lower,
-- Three tags are the upper 95% limit when none is found.
if(survival = 0, 3 * {{ totals }}.usual_expansion / {{ totals }}.tagged, survival * exp(1.96 * sqrt({{ variance }})))
    as survival_upper,
{%- for fate in ['marine', 'river', 'escapement'] %}
if(
    {{ brood }}.is_half_missing and list_contains({{ brood }}.partial_fates, '{{ fate }}'),
    null,
    {{ totals }}.{{ fate }}_fish / {{ totals }}.tagged
) as {{ fate }}_survival,
{%- endfor %}
coalesce({{ totals }}.fish ** 2 / nullif({{ totals }}.squares, 0), 0) as effective_tags,
{{ totals }}.escapement_tags,
{{ unless_withheld(totals ~ '.stray_fish / nullif(' ~ placed ~ ', 0)', brood, 'stray_quality') }} as stray_share,
{%- for end, sign in [('lower', -1), ('upper', 1)] %}
wilson_limit(
    stray_share,
    -- Strays are often found where few carcasses are sampled, and are then less certain than the total.
    least(
        {{ placed }} ** 2 / nullif({{ totals }}.home_squares + {{ totals }}.stray_squares, 0),
        {{ totals }}.home_fish * {{ totals }}.stray_fish / nullif(
            (1 - stray_share) ** 2 * {{ totals }}.stray_squares + stray_share ** 2 * {{ totals }}.home_squares, 0
        ),
        if(stray_share = 0, {{ placed }} / {{ totals }}.stray_expansion, null)
    ),
    {{ sign }}
) as stray_share_{{ end }},
{%- endfor %}
{{ unplaced_share(totals) }} as unplaced_share,
{{ unless_withheld(totals ~ '.age_sum / nullif(' ~ totals ~ '.escapement_fish, 0)', brood, 'age_quality') }}
    as mean_age,
{%- for end, sign in [('lower', '-'), ('upper', '+')] %}
mean_age {{ sign }} 1.96 / nullif({{ totals }}.escapement_fish, 0) * sqrt(greatest(
    {{ totals }}.age_squared_squares - 2 * mean_age * {{ totals }}.age_squares
    + mean_age ** 2 * {{ totals }}.escapement_squares,
    0
)) as mean_age_{{ end }}{{ ',' if not loop.last }}
{%- endfor %}
{%- endmacro %}

{# This estimate of a row of int_programs__broods, or null if missing fish make it unusable. #}
{% macro unless_withheld(estimate, brood, grade='quality') -%}
if({{ brood }}.is_half_missing and {{ brood }}.{{ grade }} = 'unusable', null, {{ estimate }})
{%- endmacro %}

{% macro same_hatchery(left, right) -%}
{{ left }}.hatchery_location_code = {{ right }}.hatchery_location_code
and {{ left }}.species is not distinct from {{ right }}.species
{%- endmacro %}

{# The join condition of a recovery and its row of int_programs__site_conflicts. #}
{% macro same_site_year(tags, conflicts) -%}
{%- for column in ['location_code', 'fate', 'species', 'run_year'] %}
{{ 'and' if not loop.first }} {{ tags }}.{{ column }} = {{ conflicts }}.{{ column }}
{%- endfor %}
{%- endmacro %}

{# The join condition of a recovery and its rows of int_programs__weights. #}
{% macro weights_of(tags, weights) -%}
{{ tags }}.tag_code = {{ weights }}.tag_code
and ({{ tags }}.fate = 'marine_catch') = {{ weights }}.is_marine_catch
and {{ tags }}.is_selective = {{ weights }}.is_selective
{%- endmacro %}

{# The share of a group's rows of int_programs__production that meet a condition. #}
{% macro production_share(condition) -%}
{{ exact_sum('if(' ~ condition ~ ', production.fish, 0)') }} / nullif({{ exact_sum('production.fish') }}, 0)
{%- endmacro %}

{# The same of int_programs__production_years, by fish released or by the fish to expect, whichever is larger. #}
{% macro doubted_share(condition) -%}
greatest(
    {{ production_share(condition) }},
    {{ exact_sum('if(' ~ condition ~ ', production.expected_fish, 0)') }}
    / nullif({{ exact_sum('production.expected_fish') }}, 0)
)
{%- endmacro %}

{# The message for a catch of fewer tags than this check allows, or of a few that outweigh the rest, or null. #}
{% macro if_few_catch_tags(tags, fish, squares, check_id) -%}
case
    when {{ tags }} < {{ threshold(check_id, 'tags_below') }}
        then fill_in({{ phrase('year_few_catch_tags') }}, json_object('tags', {{ tags }}::integer))
    when {{ fish }} ** 2 < {{ squares }} * {{ threshold('year_of_heavy_tags', 'effective_tags_below') }}
        then {{ phrase('year_of_heavy_tags') }}
end
{%- endmacro %}
