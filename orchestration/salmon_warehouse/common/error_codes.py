"""The codes of the errors that are found before the models run, each with its meaning.

Scripts match on them, so a code is never renamed. The models' codes are in the seed `check_catalog`.
"""

STUDY_FILE_CODES = {
    "study_unreadable": "The study file cannot be opened, or is too large to be one.",
    "yaml_invalid": "The study file is not valid YAML, repeats a key, or is nested too deeply.",
    "format_unsupported": "The study's `format` is not one that this version reads.",
    "key_unknown": "A section has a key that it does not take.",
    "key_missing": "A required key is not given.",
    "setting_invalid": "A key's value has the wrong type or form, or is not one of its choices.",
    "setting_out_of_range": "A key's number is outside its limits.",
    "keys_inconsistent": "Keys contradict each other, or one needs another that is not given.",
    "name_unknown": "A key names a stock, scenario, series or area that the study does not have.",
    "change_invalid": "A change from `--set` or `changes` cannot be applied to the study.",
    "fetch_impossible": "The RMIS API cannot supply what the study selects.",
}

INPUT_FILE_CODES = {
    "file_missing": "A path or glob matches no file.",
    "file_not_fetched": "The study needs data that `fetch` has not downloaded yet.",
    "file_in_the_way": "A fetch would replace a file that is not its own.",
    "file_unreadable": "The system does not allow a file to be read.",
    "file_too_large": "A file is over the limit of size, as it is or once unpacked.",
    "file_damaged": "An archive, workbook or Parquet file is damaged, cut short or locked.",
    "file_empty": "A file, sheet or archive is empty, or a tag list has no rows.",
    "archive_nested": "An archive holds another archive.",
    "encoding_invalid": "The text of an input or of the study file is not in the expected encoding.",
    "table_not_found": "A file holds no table of the kind that its input needs.",
    "sheet_missing": "A workbook lacks the sheet that `sheet` names.",
    "sheet_ambiguous": "Several sheets hold such a table, and `sheet` does not choose one.",
    "column_missing": "A file lacks a required column, or a heading that `columns` names.",
    "heading_ambiguous": "A heading occurs more than once, or covers more than one month.",
    "row_malformed": "A row has the wrong number of fields, or an unclosed quotation mark.",
    "decimal_mark_ambiguous": "A number could have a decimal mark or a thousands separator.",
    "date_order_ambiguous": "The dates do not show whether the day or the month comes first.",
    "column_unknown": "A key names a column that its input does not have, or cannot use there.",
    "file_key_inapplicable": "A file key cannot apply to this input, or contradicts the file.",
    "no_rows_selected": "`where` keeps no row of a file.",
    "query_failed": "A file's `query` is invalid, or is over a limit of time or size.",
    "value_blank": "A cell that must be filled in is blank.",
    "value_invalid": "A cell cannot be read as its column's type, or is outside its limits.",
    "rows_conflict": "Rows have the same key and different values.",
    "rows_not_summable": "`sum_rows` cannot tell which values of the repeated rows to add up.",
}
