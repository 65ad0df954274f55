with years as (
    {% for part, condition in [('escapement', 'is_escapement'), ('hatchery', 'is_at_hatchery')] %}
        select
            program,
            brood_year,
            run_year,
            age,
            '{{ part }}' as part,
            sum(if(is_escapement, 0, tags)) as catch_tags,
            {{ exact_sum('if(is_escapement, 0, fish)') }} as catch,
            {{ exact_sum('if(' ~ condition ~ ', fish, 0)') }} as found
        from {{ ref('int_programs__years') }}
        where program is not null
        group by all
        {{ 'union all' if loop.first }}
    {% endfor %}
),

-- The fish that a catch suggests, from the program's other years at the same age.
expected as (
    select
        *,
        catch * ({{ exact_sum('found', over='of_age') }} - found)
        / nullif({{ exact_sum('catch', over='of_age') }} - catch, 0) as suggested
    from years
    window of_age as (partition by program, part, age)
),

gaps as (
    select
        program,
        part,
        run_year
    from expected
    group by all
    having
        sum(catch_tags) >= {{ threshold('program_run_missing', 'catch_tags_from') }}
        and {{ exact_sum('found') }}
        < {{ threshold('program_run_missing', 'share_of_expected_below') }} * {{ exact_sum('suggested') }}
),

ages as (
    select
        program,
        part,
        age,
        {{ exact_sum('found') }} as found,
        {{ exact_sum('catch + found') }} as fish
    from years
    group by all
),

usual as (
    select
        *,
        found / nullif({{ exact_sum('fish', over='(partition by program, part)') }} - found, 0) as per_other_fish
    from ages
),

broods as (
    select
        program,
        part,
        brood_year,
        {{ exact_sum('catch + found') }} as fish
    from years
    group by all
),

-- One age's catch may be a few tags or none, so the rest of the brood gives a second estimate.
missed as (
    select
        gaps.*,
        broods.brood_year,
        coalesce(expected.found, 0) as found,
        greatest(expected.suggested, broods.fish * usual.per_other_fish) as suggested
    from gaps
    inner join usual on gaps.program = usual.program and gaps.part = usual.part
    inner join broods
        on gaps.program = broods.program and gaps.part = broods.part and gaps.run_year - usual.age = broods.brood_year
    left join expected
        on
            gaps.program = expected.program and gaps.part = expected.part
            and gaps.run_year = expected.run_year and usual.age = expected.age
)

select
    program,
    brood_year,
    part,
    year_ranges(list(run_year)) as years,
    {{ exact_sum('greatest(suggested - found, 0)') }} as missing_fish
from missed
group by program, brood_year, part
qualify row_number() over (partition by program, brood_year order by missing_fish desc, part asc) = 1
