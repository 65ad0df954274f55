select
    study_file,
    {{ setting('site_totals', 'varchar') }} as site_totals_id,
    {{ setting('selectors', 'struct(role varchar, label varchar, name varchar, value varchar)[]') }} as selectors,
    {{ setting('brood_years[0]', 'integer') }} as first_brood,
    {{ setting('brood_years[1]', 'integer') }} as last_brood,
    {{ setting('group_by', 'varchar') }} = 'tag_code' as is_by_tag_code,
    {{ setting('data_through', 'integer') }} as data_through,
    {{ true_zeros_setting() }} as true_zeros,
    {{ setting('home', 'varchar') }} as home,
    {{ setting('stream_characters', 'integer') }} as stream_characters,
    [read_code(x) for x in {{ setting('other_streams', 'varchar[]') }}] as other_streams,
    {{ setting('selective_release_mortality') }} as selective_release_mortality,
    {{ setting('untagged_match', 'varchar') }} as untagged_match,
    list_distinct({{ setting('target_cv', 'double[]') }}) as target_cvs,
    {{ setting('simulated', 'boolean') }} as is_simulated
from {{ source('raw', 'settings') }}
where section = 'programs'
