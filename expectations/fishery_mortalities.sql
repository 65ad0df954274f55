select *, deaths - landed as nonlanded from fishery_mortalities
