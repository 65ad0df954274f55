select refresh_id, settings from refresh_runs
left join (select refresh_id, count(*) as settings from setting_history group by all) using (refresh_id)
