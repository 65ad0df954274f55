select *, (tag_code is null and reason is null)::integer as is_unexplained from untagged_releases
