-- What the stocks select.
with stocks as (
    select * from {{ ref('stg_study__stocks') }}
),

selected as (
    select * from {{ ref('int_stocks__releases') }}
    where is_selected
),

-- The tag list has a check of its own, and one of its stocks that has no release does not stop the others.
listed as (
    select distinct stock from {{ ref('stg_inputs__tag_list') }}
),

files as (
    select * from {{ ref('stg_inputs__files') }}
    where input_kind = 'releases'
),

selectors as (
    select
        selectors.*,
        stocks.study_file,
        {{ stock_label('selectors') }} as label
    from {{ ref('int_stocks__selectors') }} as selectors
    inner join stocks on selectors.stock = stocks.stock and selectors.scenario = stocks.scenario
    -- What a scenario only inherits is reported for the baseline.
    qualify
        selectors.scenario = 'baseline'
        or not bool_or(selectors.scenario = 'baseline')
            over (partition by selectors.stock, selectors.name, selectors.value)
),

derived_columns as (
    select distinct
        name,
        derived_for_file as source_file
    from {{ ref('int_stocks__release_values') }}
    where derived_for_file is not null
),

unknown_columns as (
    select distinct
        selectors.study_file,
        selectors.label,
        selectors.name
    from selectors
    anti join files on list_contains(files.columns_found, selectors.name)
    anti join derived_columns on selectors.name = derived_columns.name
),

headings as (
    select distinct unnest(headings) as heading from files
),

-- Groups that fail a stock's selection only where they are blank, and are otherwise like its own.
blanks as (
    select
        selectors.stock,
        cells.row_id,
        string_agg(distinct selectors.name, ' and ' order by selectors.name) as blank_columns,
        count(distinct selectors.name) as blanks
    from {{ ref('int_stocks__release_values') }} as cells
    inner join selectors on cells.name = selectors.name
    where cells.value is null and selectors.scenario = 'baseline' and selectors.exclusion = 0
    group by all
),

lookalikes as (
    select
        stocks.stock,
        blanks.blank_columns,
        released.source_file,
        released.source_row,
        released.tag_code
    from blanks
    inner join stocks on blanks.stock = stocks.stock and stocks.scenario = 'baseline'
    inner join {{ ref('int_stocks__release_groups') }} as released on blanks.row_id = released.row_id
    left join {{ ref('int_stocks__matches') }} as met
        on {{ same_scenario('stocks', 'met') }} and blanks.row_id = met.row_id and met.exclusion = 0
    anti join {{ ref('int_stocks__matches') }} as taken
        on
            blanks.row_id = taken.row_id and taken.columns_unmet = 0
            and (taken.exclusion = 0 or blanks.stock = taken.stock)
    where
        released.brood_year between stocks.first_brood and stocks.last_brood
        and released.tagged_and_clipped > 0
        and blanks.blanks
        = coalesce(met.columns_unmet, len(list_distinct([x['name'] for x in stocks.selectors]))) -- noqa: RF02
        and exists (
            select 1 from selected
            where
                selected.stock = stocks.stock
                and selected.species is not distinct from released.species
                and selected.stock_location_code is not distinct from released.stock_location_code
                and selected.rearing_type is not distinct from released.rearing_type
                and coalesce(selected.run = released.run, true)
        )
),

found as (
    select
        stocks.study_file,
        stocks.stock,
        stocks.scenario,
        stocks.first_brood,
        stocks.last_brood,
        {{ stock_label('stocks') }} as label,
        count(selected.row_id) as tag_codes,
        min(selected.brood_year) as first_found,
        max(selected.brood_year) as last_found,
        list_sort(list(distinct selected.brood_year) filter (
            where selected.is_in_broods and selected.released > 0
        )) as broods,
        list_sort(list(distinct selected.species) filter (
            where selected.is_in_broods and selected.species is not null
        )) as species
    from stocks
    left join selected on stocks.stock = selected.stock and stocks.scenario = selected.scenario
    group by
        stocks.study_file, stocks.stock, stocks.scenario, stocks.first_brood, stocks.last_brood
),

coverage as (
    select
        found.*,
        -- A range that ends in the future takes in each new brood, and expects none yet.
        if(found.last_brood >= year(refresh.refreshed_at), found.last_found, found.last_brood) as last_expected,
        (select string_agg(files.source_file, ', ' order by files.file_id) from files) as searched
    from found
    cross join {{ ref('stg_study__refresh') }} as refresh
    qualify
        found.scenario = 'baseline'
        or (found.broods, found.species) is distinct from first((found.broods, found.species))
            over (partition by found.stock order by found.scenario != 'baseline')
)

select
    if(
        {{ is_location_column('unknown_columns.name') }},
        'unknown_release_column.locations',
        'unknown_release_column'
    ) as check_id,
    unknown_columns.study_file as source_file,
    null as source_row,
    json_object(
        'stock', unknown_columns.label,
        'column', unknown_columns.name,
        'heading', arg_max(headings.heading, jaro_similarity(headings.heading, unknown_columns.name))
    ) as details
from unknown_columns
left join headings on true
group by unknown_columns.study_file, unknown_columns.label, unknown_columns.name

union all
select distinct
    'missing_release_column' as check_id,
    files.source_file,
    null as source_row,
    json_object('name', selectors.name, 'label', selectors.label) as details
from selectors
inner join files on not list_contains(files.columns_found, selectors.name)
anti join unknown_columns on selectors.name = unknown_columns.name
anti join derived_columns on selectors.name = derived_columns.name and files.source_file = derived_columns.source_file
semi join {{ ref('int_stocks__release_groups') }} as kept on files.source_file = kept.source_file

union all
select
    'unmatched_selector' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('label', label, 'name', name, 'value', value) as details
from selectors
where row_ids is null and not (name = 'tag_code' and stock in (select listed.stock from listed))

union all
select
    -- One stock of a tag list does not stop the others.
    case
        when stock in (from listed) and exists (from selected)
            then if(tag_codes = 0, 'no_releases.listed', 'no_releases.listed_broods')
        else if(tag_codes = 0, 'no_releases', 'no_releases.broods')
    end as check_id,
    study_file as source_file,
    null as source_row,
    json_object(
        'stock', label,
        'files', coalesce(searched, '`inputs.releases`'),
        'wanted', concat(first_brood, '-', last_brood),
        'found', concat(first_found, '-', last_found)
    ) as details
from coverage
where broods is null

union all
select
    'brood_without_releases' as check_id,
    study_file as source_file,
    null as source_row,
    json_object(
        'label', label,
        'brood_years', array_to_string(
            [x for x in range(first_brood, last_expected + 1) if not list_contains(broods, x)], ', '
        )
    ) as details
from coverage
where len(broods) <= last_expected - first_brood and stock not in (select listed.stock from listed)

union all
select
    'mixed_species' as check_id,
    study_file as source_file,
    null as source_row,
    json_object('label', label, 'species', array_to_string(species, ' and ')) as details
from coverage
where len(species) > 1

union all
select
    'shared_release' as check_id,
    source_file,
    source_row,
    json_object('tag_code', tag_code, 'stocks', string_agg(distinct stock, ' and ' order by stock)) as details
from selected
group by source_file, source_row, tag_code
having count(distinct stock) > 1

union all
select
    'blank_in_selecting_column' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object(
        'stock', stock,
        'count', count(*),
        'blank_columns', blank_columns,
        'tag_codes', array_to_string(list(tag_code order by tag_code)[:10], ', ')
    ) as details
from lookalikes
group by source_file, stock, blank_columns
