select refresh_id, source_table, count(*) filter (where value is not distinct from previous_value) as unmoved
from revisions group by all
