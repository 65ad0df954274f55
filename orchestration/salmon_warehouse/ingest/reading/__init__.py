"""The one reader: any file that holds a table becomes rows of text under known column names."""
