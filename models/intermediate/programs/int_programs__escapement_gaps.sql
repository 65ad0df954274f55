with years as (
    {% for part, condition in [('escapement', 'is_escapement'), ('return to a hatchery', 'is_at_hatchery')] %}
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
)

select
    expected.program,
    expected.brood_year,
    expected.part,
    year_ranges(list(expected.run_year)) as years,
    {{ exact_sum('greatest(expected.suggested - expected.found, 0)') }} as missing_fish
from expected
semi join gaps on expected.program = gaps.program and expected.part = gaps.part and expected.run_year = gaps.run_year
group by expected.program, expected.brood_year, expected.part
qualify
    row_number() over (partition by expected.program, expected.brood_year order by missing_fish desc, expected.part asc)
    = 1
