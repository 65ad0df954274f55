"""What the report shows of each subject. A module with `SECTIONS` adds them, in the order of its `PLACE`."""
