{# Whether a recovery belongs to the row of stg_study__natural_sites named `sites`. #}
{% macro is_at_site(role, location_code) -%}
list_contains(sites.roles, {{ role }})
and (sites.locations is null or list_contains(sites.locations, read_code({{ location_code }})))
{%- endmacro %}

{#
    For counts in parts (`name`, `year`, `fish`), the parts that a year lacks, and the share of the total that
    they hold in the ten years on either side. `keys` tell one total from another.
#}
{% macro uncounted_parts(counts, keys) -%}
with parts as (
    select
        *,
        fish / nullif({{ exact_sum('fish', over='(partition by ' ~ keys ~ ', year)') }}, 0) as part
    from {{ counts }}
),

absent as (
    select
        {{ keys }},
        years.year,
        parts.name,
        median(parts.part) as part
    from (select distinct {{ keys }}, year from parts) as years
    inner join parts using ({{ keys }})
    where abs(parts.year - years.year) <= 10
    group by all
    having not bool_or(parts.year = years.year)
)

select
    {{ keys }},
    year,
    least({{ exact_sum('part') }}, 1) as share,
    {{ listing("if(part > 0, name, null)") }} as names
from absent
group by {{ keys }}, year
{%- endmacro %}
