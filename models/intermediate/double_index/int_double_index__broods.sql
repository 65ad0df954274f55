{% set sides = ['clipped', 'unclipped'] %}

with released as (
    select
        series,
        brood_year,
        {% for side in sides %}
            count_if(side = '{{ side }}')::integer as {{ side }}_codes,
            sum(if(side = '{{ side }}', tagged, 0)) as {{ side }}_released,
        {% endfor %}
        max(usual_last_age) as last_age
    from {{ ref('int_double_index__codes') }}
    where side is not null and release_ratio is not null
    group by series, brood_year
),

adults as (
    select
        tags.*,
        tags.fish * tags.weight as weighted_fish,
        tags.fate = 'hatchery' as is_return,
        tags.side = 'clipped' and not tags.is_escapement as is_clipped_catch,
        -- The share of this catch in which unclipped fish are released.
        case tags.selective_flag
            when 'S' then 1
            when 'M' then 1 - coalesce(settings.mixed_selective_retention, 1)
            else 0
        end as selectivity,
        coalesce(tags.detection_method = 'E' and tags.selective_flag is distinct from 'S', false) as is_seen,
        -- Unclipped fish that were landed where they could be seen are counted. The others are inferred.
        case
            when tags.is_escapement then 0
            when tags.side = 'unclipped' then if(is_seen, tags.fish, 0)
            when is_seen then weighted_fish * selectivity * settings.release_mortality
            else weighted_fish * (1 - selectivity * (1 - settings.release_mortality))
        end as unclipped_deaths,
        coalesce(strata.is_contradicted, false)
        or (tags.selective_flag = 'M' and settings.mixed_selective_retention is null) as is_flag_doubtful
    from {{ ref('int_double_index__recoveries') }} as tags
    inner join {{ ref('int_double_index__settings') }} as settings on tags.series = settings.series
    left join {{ ref('int_double_index__strata') }} as strata on {{ same_flag_stratum('tags', 'strata') }}
    where tags.is_adult
),

recovered as (
    select
        series,
        brood_year,
        {% for side in sides %}
            {% set returned = "if(is_return and side = '" ~ side ~ "', " %}
            sum({{ returned }}tags, 0))::integer as {{ side }}_tags,
            {{ exact_sum(returned ~ 'fish, 0)') }} as {{ side }}_return,
            {{ exact_sum(returned ~ 'squares, 0)') }} as {{ side }}_squares,
            {{ exact_sum(returned ~ 'weighted_fish, 0)') }} as weighted_{{ side }}_return,
            {{ exact_sum(returned ~ 'squares * weight ** 2, 0)') }} as weighted_{{ side }}_squares,
        {% endfor %}
        sum(if(is_return and detection_method = 'V', tags, 0)) / nullif(sum(if(is_return, tags, 0)), 0) as visual_share,
        sum(if(is_clipped_catch, unexpanded_tags, 0)) / nullif(sum(if(is_clipped_catch, tags, 0)), 0)
            as unexpanded_share,
        sum(if(is_clipped_catch and detection_method is null, tags, 0)) / nullif(sum(if(is_clipped_catch, tags, 0)), 0)
            as undetermined_share,
        nullif({{ exact_sum("if(side = 'clipped', weighted_fish, 0)") }}, 0) as clipped_fish,
        {{ exact_sum('if(is_clipped_catch, weighted_fish, 0)') }} / clipped_fish as clipped_rate,
        {{ exact_sum('if(is_clipped_catch, weighted_fish * selectivity, 0)') }} / clipped_fish as selective_rate,
        {{ exact_sum('if(is_clipped_catch and is_flag_doubtful, weighted_fish, 0)') }} / clipped_fish
            as doubtful_flag_share,
        {{ exact_sum('unclipped_deaths') }}
        / nullif({{ exact_sum("unclipped_deaths + if(side = 'unclipped' and is_escapement, fish, 0)") }}, 0)
            as paired_ratio_rate
    from adults
    group by series, brood_year
),

estimated as (
    select
        released.*,
        {% for side in sides %}
            coalesce(recovered.{{ side }}_tags, 0) as {{ side }}_tags, -- noqa: RF02
            coalesce(recovered.{{ side }}_return, 0) as {{ side }}_return, -- noqa: RF02
            recovered.{{ side }}_return / released.{{ side }}_released as {{ side }}_p, -- noqa: RF02
            (recovered.{{ side }}_squares - released.{{ side }}_released * {{ side }}_p ** 2) -- noqa: RF02
            / released.{{ side }}_released ** 2 as {{ side }}_p_variance, -- noqa: RF02
            recovered.weighted_{{ side }}_squares -- noqa: RF02
            / nullif(recovered.weighted_{{ side }}_return, 0) ** 2 as {{ side }}_variance, -- noqa: RF02
        {% endfor %}
        recovered.weighted_unclipped_return / nullif(recovered.weighted_clipped_return, 0) as relative_return,
        1 + (1 - settings.release_mortality) * recovered.selective_rate / nullif(1 - recovered.selective_rate, 0)
            as expected_relative_return,
        recovered.visual_share,
        recovered.unexpanded_share,
        recovered.undetermined_share,
        recovered.clipped_rate,
        recovered.doubtful_flag_share,
        recovered.paired_ratio_rate,
        coalesce(released.brood_year + released.last_age <= settings.data_through, false) as is_finished
    from released
    inner join {{ ref('int_double_index__settings') }} as settings on released.series = settings.series
    left join recovered on released.series = recovered.series and released.brood_year = recovered.brood_year
),

graded as (
    select
        *,
        least(clipped_tags, unclipped_tags) < {{ threshold('pair_few_tags', 'tags_below') }} as has_few_tags,
        coalesce(relative_return < {{ threshold('pair_return_implausible', 'relative_return_below') }}, true)
            as is_unusable
    from estimated
)

select
    *,
    (unclipped_p - clipped_p) / nullif(sqrt(greatest(unclipped_p_variance + clipped_p_variance, 0)), 0) as z,
    unclipped_variance + clipped_variance as sampling_variance,
    sampling_variance + {{ variance_between_codes() }} * (1 / unclipped_codes + 1 / clipped_codes) as log_variance,
    relative_return / expected_relative_return as excess_return,
    1 - expected_relative_return * (1 - clipped_rate) as flag_rate,
    is_finished and not has_few_tags and not is_unusable as is_in_mean
from graded
