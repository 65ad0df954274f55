with sources as (
    select distinct
        source_id,
        source_type
    from {{ ref('int_coverage__codes') }}
    where source_type != 'family'
),

recoveries as (
    select
        tags.*,
        sources.source_type,
        -- The median of the coast's Chinook, for a place in which no tag has an expansion.
        case
            when tags.place = 'spawning_grounds' then {{ threshold('gap_in', 'carcass_expansion') }}
            when list_contains({{ catch_places() }}, tags.place) then {{ threshold('gap_in', 'catch_expansion') }}
            else 1
        end::double as default_expansion
    from {{ ref('int_coverage__recoveries') }} as tags
    inner join sources on tags.source_id = sources.source_id
),

-- Spawners that a study adds to a few years fill those years' gaps. Those that it adds to most are of another place.
patches as (
    select
        source_id,
        brood_year,
        age,
        {{ exact_sum("if(statement = 'given', fish, 0)") }} as added,
        {{ exact_sum("if(is_gap or statement = 'unsampled', greatest(expected_tags - tags, 0) * expansion, 0)") }}
            as missing
    from {{ ref('int_coverage__fits') }}
    where not is_catch
    group by source_id, brood_year, age
    window same_age as (partition by source_id, age)
    qualify added > 0 and missing > 0 and count_if(added > 0 and missing = 0) over same_age < count(*) over same_age / 2
),

gaps as (
    select
        cells.source_id,
        cells.part_id,
        cells.brood_year,
        cells.age,
        (cells.age + floor(cells.ocean_age_shift) + ages.step)::integer as cohort_age,
        cells.place,
        case
            when cells.statement = 'unsampled' then 'unsampled'
            else if(cells.is_year_gap or cells.is_age_gap, 'year', 'gap')
        end as omission,
        omission = 'year' as is_of_all_places,
        if(cells.is_age_gap, fill_in({{ phrase('gap_in.brood') }}, json_object('brood_year', cells.brood_year)), null)
            as subset,
        1 - abs(floor(cells.ocean_age_shift) + ages.step - cells.ocean_age_shift) as share_of_age,
        greatest(cells.expected_tags - cells.tags, 0) * share_of_age
        * greatest(1 - coalesce(patches.added / patches.missing, 0), 0) as missing_tags,
        missing_tags * cells.expansion as missing_fish,
        cells.ocean_share,
        cells.stray_share
    from {{ ref('int_coverage__fits') }} as cells
    semi join sources on cells.source_id = sources.source_id
    left join patches on {{ same_brood('cells', 'patches') }} and cells.age = patches.age and not cells.is_catch
    -- Under the monthly method, a calendar year's catch is of two ages.
    cross join range(2) as ages (step)
    where (cells.is_gap or cells.statement = 'unsampled') and share_of_age > 0
),

-- A tag with no expansion is taken to expand as the source's others do in that fishery, or else in that place.
expanded as (
    select
        *,
        coalesce(
            {{ exact_sum('fish', over='of_fishery') }} / nullif(sum(expanded_tags) over of_fishery, 0),
            {{ exact_sum('fish', over='of_place') }} / nullif(sum(expanded_tags) over of_place, 0),
            default_expansion
        ) as usual_expansion,
        fish + (tags - expanded_tags) * usual_expansion as likely_fish,
        place = 'spawning_grounds' and fish = expanded_tags and omission is null as is_carcass_of_one,
        {{ exact_sum('if(is_carcass_of_one, 0, fish)', over='of_site') }}
        / nullif(sum(if(is_carcass_of_one, 0, expanded_tags)) over of_site, 0) as site_expansion,
        2 * sum(if(is_carcass_of_one, expanded_tags, 0)) over of_site < sum(expanded_tags) over of_site
            as is_site_expanded,
        is_ocean::integer as ocean_share,
        coalesce((not is_home)::integer, 0.5) as stray_share
    from recoveries
    window
        of_site as (partition by source_id, place, fishery, location_code),
        of_fishery as (partition by source_id, place, fishery),
        of_place as (partition by source_id, place)
),

code_tags as (
    select
        source_id,
        tag_code,
        sum(tags) as tags
    from recoveries
    group by all
),

listed_codes as (
    select
        codes.source_id,
        codes.brood_year,
        codes.tag_code,
        codes.tagged,
        code_tags.tags,
        releases.family
    from {{ ref('int_coverage__codes') }} as codes
    inner join {{ ref('int_coverage__releases') }} as releases on codes.tag_code = releases.tag_code
    left join code_tags on codes.source_id = code_tags.source_id and codes.tag_code = code_tags.tag_code
),

-- A code with no row is compared with those of its family, or else with all the brood's others.
pairs as (
    select
        absent.source_id,
        absent.brood_year,
        absent.tag_code as absent_code,
        absent.tagged as absent_tagged,
        found.tag_code,
        found.tagged,
        found.tags
    from listed_codes as absent
    inner join listed_codes as found on {{ same_brood('absent', 'found') }}
    where absent.tags is null and found.tags is not null
    qualify
        absent.family = found.family
        or not bool_or(absent.family = found.family) over (partition by absent.source_id, absent.tag_code)
),

expected_codes as (
    select
        source_id,
        brood_year,
        absent_code,
        tag_code,
        tags,
        absent_tagged / sum(tagged) over of_absent as absent_per_found
    from pairs
    window of_absent as (partition by source_id, absent_code)
    -- A smaller code often has no tag by chance.
    qualify absent_per_found * sum(tags) over of_absent >= {{ threshold('gap_in', 'expected_tags_from') }} / 2
),

codes as (
    select * from expected_codes
    qualify
        {{ exact_sum('absent_per_found * tags', over='(partition by source_id, brood_year)') }}
        >= {{ threshold('gap_in', 'code_tags_from') }}
),

{% set cell = 'tags.source_id, tags.part_id, tags.brood_year, tags.age, tags.cohort_age, tags.place' %}
stacked as (
    select * from gaps
    {% for model, is_of_all_places in [('absent_gears', 'false'), ('absent_agencies', 'true')] %}
        union all by name
        select
            * exclude (tags, fish),
            'gap' as omission,
            {{ is_of_all_places }} as is_of_all_places,
            tags as missing_tags,
            fish as missing_fish
        from {{ ref('int_coverage__' ~ model) }}
    {% endfor %}
    union all by name
    select
        {{ cell }},
        tags.omission,
        tags.tags as missing_tags,
        tags.likely_fish as missing_fish,
        tags.ocean_share,
        tags.stray_share
    from expanded as tags
    where tags.omission != 'clip_unknown'
    -- A carcass with an expansion of exactly 1, from a survey whose others have more, was not expanded either.
    union all by name
    select
        {{ cell }},
        'carcasses' as omission,
        tags.expanded_tags as missing_tags,
        missing_tags * (tags.site_expansion - 1) as missing_fish,
        tags.ocean_share,
        tags.stray_share
    from expanded as tags
    where tags.is_carcass_of_one and tags.is_site_expanded and tags.site_expansion > 1
    {% if has_section('programs') %}
        -- A program counts such a tag as one fish.
        union all by name
        select
            {{ cell }},
            'unexpanded' as omission,
            tags.tags - tags.expanded_tags as missing_tags,
            missing_tags * (tags.usual_expansion - 1) as missing_fish,
            tags.ocean_share,
            tags.stray_share
        from expanded as tags
        where tags.source_type = 'program' and tags.omission is distinct from 'unresolved' and missing_tags > 0
        -- Some of these fish are unclipped, and should not have counted.
        union all by name
        select
            {{ cell }},
            tags.omission,
            tags.tags as missing_tags,
            -tags.fish * programs.unclipped_share as missing_fish,
            tags.ocean_share,
            tags.stray_share
        from expanded as tags
        inner join {{ ref('int_programs__codes') }} as programs on tags.tag_code = programs.tag_code
        where tags.omission = 'clip_unknown'
    {% endif %}
    -- A tag code with no row at all, whose fish are taken to have fared as the brood's others did.
    union all by name
    select
        {{ cell }},
        'tag_code' as omission,
        tags.tags * codes.absent_per_found as missing_tags,
        tags.likely_fish * codes.absent_per_found as missing_fish,
        tags.ocean_share,
        tags.stray_share
    from expanded as tags
    inner join codes on tags.source_id = codes.source_id and tags.tag_code = codes.tag_code
)

select
    source_id,
    part_id,
    brood_year,
    age,
    cohort_age,
    place,
    omission,
    -- The agency, gear or brood that is absent from a year and place which has other tags.
    subset,
    coalesce(is_of_all_places, false) as is_of_all_places,
    list_contains({{ escapement_places() }}, place) as is_escapement,
    {{ exact_sum('missing_tags') }} as tags,
    {{ exact_sum('missing_fish') }} as fish,
    {{ exact_sum('missing_fish * ocean_share') }} as ocean_fish,
    {{ exact_sum('if(list_contains(' ~ escapement_places() ~ ', place), missing_fish * stray_share, 0)') }}
        as stray_fish
from stacked
-- A stated rate takes the place of all the river catch of its age, also of the tags that were excluded.
where
    place != 'river_harvest'
    or (part_id, brood_year, age) not in (
        select (cells.part_id, cells.brood_year, cells.age) from {{ ref('int_coverage__fits') }} as cells
        where cells.place = 'river_harvest' and cells.statement = 'filled'
    )
group by all
