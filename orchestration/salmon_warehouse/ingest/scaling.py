"""The file key `scale`, for tables in thousands."""

from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.errors import suggestion
from salmon_warehouse.ingest.input_specs import Kind
from salmon_warehouse.ingest.reading.layout import Header, ReadError

# Rounding to fifteen digits removes the product's floating-point error. A mark of a preliminary count is kept.
_SCALED = """
    update raw.{table} set "{column}" = coalesce(
        replace(format('{{:.15g}}', read_count("{column}", $mark) * $factor), '.', $mark)
            || if(is_marked_preliminary("{column}"), '*', ''),
        "{column}"
    )
    where file_id = $file_id {only}
"""


def apply_scale(
    connection: Connection,
    kind: Kind,
    header: Header,
    scale: float | dict[str, float],
    file_id: int,
    decimal_mark: str,
) -> None:
    """Multiply a loaded file's counts, or the columns that `scale` names."""
    numbers = [column for column in kind.layout.columns if column.type in ("count", "number")]
    ours = {
        header.positions[column.name][0]: column
        for column in numbers
        if column.name in header.positions
    }
    others = header.others() if kind.other_columns in ("components", "covariates") else {}
    if isinstance(scale, dict):
        factors = {}
        for name, factor in scale.items():
            if (index := header.find(name)) is None or index not in {*ours, *others}:
                known = [*(column.name for column in ours.values()), *others.values()]
                raise ReadError(
                    f"`scale` names `{name}`, which is no column of numbers.{suggestion(name, known)}",
                    code="column_unknown",
                )
            factors[index] = factor
    else:
        counts = [
            index
            for index, column in ours.items()
            if column.type == "count" or column.name == "value"
        ]
        factors = dict.fromkeys(
            [*counts, *(others if kind.other_columns == "components" else ())], scale
        )
        if not factors:
            raise ReadError(
                "this input has no counts for `scale` to multiply. Name a column: `scale: {column: 1000}`.",
                code="file_key_inapplicable",
            )
    for index, factor in factors.items():
        values = {"mark": decimal_mark, "factor": factor, "file_id": file_id}
        if index in ours:
            connection.execute(
                _SCALED.format(table=kind.table, column=ours[index].name, only=""), values
            )
        else:
            statement = _SCALED.format(
                table=f"{kind.table}_cells", column="value", only="and name = $name"
            )
            connection.execute(statement, {**values, "name": others[index]})
