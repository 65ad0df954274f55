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
        sources.source_type
    from {{ ref('int_coverage__recoveries') }} as tags
    inner join sources on tags.source_id = sources.source_id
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
            else if(cells.is_year_gap, 'year', 'gap')
        end as omission,
        1 - abs(floor(cells.ocean_age_shift) + ages.step - cells.ocean_age_shift) as share_of_age,
        greatest(cells.expected_tags - cells.tags, 0) * share_of_age as missing_tags,
        missing_tags * cells.expansion as missing_fish,
        cells.ocean_share,
        cells.stray_share
    from {{ ref('int_coverage__fits') }} as cells
    semi join sources on cells.source_id = sources.source_id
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
            1
        ) as usual_expansion,
        fish + (tags - expanded_tags) * usual_expansion as likely_fish,
        is_ocean::integer as ocean_share,
        coalesce((not is_home)::integer, 0.5) as stray_share
    from recoveries
    window of_fishery as (partition by source_id, place, fishery), of_place as (partition by source_id, place)
),

code_tags as (
    select
        source_id,
        tag_code,
        sum(tags) as tags
    from recoveries
    group by all
),

codes as (
    select
        codes.source_id,
        codes.brood_year,
        codes.tag_code,
        releases.family,
        code_tags.tags,
        sum(if(code_tags.tags is null, codes.tagged, 0)) over siblings
        / nullif(sum(if(code_tags.tags is null, 0, codes.tagged)) over siblings, 0) as absent_per_found,
        absent_per_found * sum(code_tags.tags) over siblings as expected_tags,
        count(*) filter (where code_tags.tags is null) over siblings as absent_codes
    from {{ ref('int_coverage__codes') }} as codes
    inner join {{ ref('int_coverage__releases') }} as releases on codes.tag_code = releases.tag_code
    left join code_tags on codes.source_id = code_tags.source_id and codes.tag_code = code_tags.tag_code
    window siblings as (partition by codes.source_id, codes.brood_year, releases.family)
),

{% set cell = 'tags.source_id, tags.part_id, tags.brood_year, tags.age, tags.cohort_age, tags.place' %}
stacked as (
    select * from gaps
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
    where
        codes.absent_codes > 0
        and codes.expected_tags >= codes.absent_codes * {{ threshold('gap_in', 'code_tags_from') }}
)

select
    source_id,
    part_id,
    brood_year,
    age,
    cohort_age,
    place,
    omission,
    list_contains({{ escapement_places() }}, place) as is_escapement,
    {{ exact_sum('missing_tags') }} as tags,
    {{ exact_sum('missing_fish') }} as fish,
    {{ exact_sum('missing_fish * ocean_share') }} as ocean_fish,
    {{ exact_sum('if(list_contains(' ~ escapement_places() ~ ', place), missing_fish * stray_share, 0)') }}
        as stray_fish
from stacked
group by all
