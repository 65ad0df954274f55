select refresh_id, kind, count(*) - count(description) as undescribed from revision_causes group by all
