select *, ((vulnerability is null) = (reason is null))::integer as is_unexplained from sublegal_fits
