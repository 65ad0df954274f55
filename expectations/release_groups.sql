select tag_code, source_file, source_row, all_fish - tagged_and_clipped as other_fish from release_groups
