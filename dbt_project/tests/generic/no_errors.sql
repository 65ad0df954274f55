{% test no_errors(model) %}
-- Fails with each finding of a check that must stop a refresh.
select found.* from {{ model }} as found
left join {{ ref('check_catalog') }} as catalog on found.check_id = catalog.check_id
where catalog.severity is distinct from 'warning'
{% endtest %}
