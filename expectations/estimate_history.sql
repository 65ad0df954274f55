select refresh_id, source_table, max(copies) as copies from (
  select refresh_id, source_table, name, scenario, year, age, detail, measure, count(*) as copies
  from estimate_history group by all
) group by all
