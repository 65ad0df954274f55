select *, ((status = 'estimated') != (effort is not null))::integer as effort_contradicts_status from ocean_effort
