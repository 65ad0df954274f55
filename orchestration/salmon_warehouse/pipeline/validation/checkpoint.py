"""Run one Great Expectations Checkpoint over all batches, store its results and build the Data Docs."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyarrow.parquet as pq

from salmon_warehouse.common.database import sample_row
from salmon_warehouse.common.errors import InputError, ValidationError
from salmon_warehouse.pipeline.validation.batches import Batch
from salmon_warehouse.pipeline.validation.data_docs import build_data_docs

_SAMPLE_ROWS = 3


@dataclass(frozen=True)
class Outcome:
    table: str
    expectation: str
    arguments: dict[str, Any]
    rows: int
    passed: bool
    is_critical: bool
    detail: str

    def __str__(self) -> str:
        return f"{self.table}: {self.expectation} {self.arguments} {self.detail}"


class Validator:
    """Making one takes seconds, which a refresh overlaps with the build."""

    def __init__(self) -> None:
        os.environ["GX_ANALYTICS_ENABLED"] = "false"
        import great_expectations

        self._gx = great_expectations

    def validate(self, batches: Sequence[Batch], docs: Path) -> list[Outcome]:
        """The outcome of every expectation. Raises `ValidationError` if a critical one failed."""
        gx = self._gx
        context = self._context(docs)
        definitions = []
        for number, batch in enumerate(batches):
            # Short names, since they become paths and Windows limits those.
            source = context.data_sources.add_pandas(f"t{number}")
            rows = source.add_parquet_asset(
                "rows", batch.rows
            ).add_batch_definition_whole_dataframe("all")
            suite = context.suites.add(self._suite(batch))
            definition = gx.ValidationDefinition(name=suite.name, data=rows, suite=suite)
            definitions.append(context.validation_definitions.add(definition))
        checkpoint = gx.Checkpoint(name="refresh", validation_definitions=definitions)
        run = context.checkpoints.add(checkpoint).run(run_id=gx.RunIdentifier(run_name="refresh"))
        files = {batch.suite["name"]: batch.rows for batch in batches}
        outcomes = [
            _outcome(found.suite_name, files[found.suite_name], result)
            for found in run.run_results.values()
            for result in found.results
        ]
        if failed := [
            outcome for outcome in outcomes if outcome.is_critical and not outcome.passed
        ]:
            raise ValidationError(*map(str, failed))
        build_data_docs(context, docs)
        return outcomes

    def _context(self, docs: Path) -> Any:
        def folder(path: Path) -> dict[str, str]:
            return {
                "class_name": "TupleFilesystemStoreBackend",
                "base_directory": str(path.absolute()),
            }

        types = self._gx.data_context.types.base
        config = types.DataContextConfig(
            store_backend_defaults=types.InMemoryStoreBackendDefaults(),
            progress_bars=types.ProgressBarsConfig(globally=False),
            data_docs_sites={
                "report": {
                    "class_name": "SiteBuilder",
                    "show_how_to_buttons": False,
                    "store_backend": folder(docs),
                    "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
                }
            },
        )
        config.stores[config.validation_results_store_name]["store_backend"] = folder(
            docs / "results"
        )
        return self._gx.get_context(config, mode="ephemeral")

    def _suite(self, batch: Batch) -> Any:
        # A suite saved by another context has that context's ids.
        try:
            expectations = [
                {key: value for key, value in expectation.items() if key != "id"}
                for expectation in batch.suite["expectations"]
            ]
            return self._gx.ExpectationSuite(name=batch.suite["name"], expectations=expectations)
        except Exception as error:
            if batch.own_file is None:
                raise
            raise InputError(
                f"{batch.own_file}: Great Expectations does not accept this suite: {error!r}"
            ) from None


def _outcome(table: str, file: str, result: Any) -> Outcome:
    configuration = result.expectation_config
    found = result.result
    arguments = {key: value for key, value in configuration.kwargs.items() if key != "batch_id"}
    if result.success:
        detail = ""
    elif indexes := found.get("partial_unexpected_index_list"):
        rows = pq.read_table(file).take(indexes[:_SAMPLE_ROWS]).to_pylist()
        heading = f"failed on {found['unexpected_count']:,} rows. Sample rows:"
        detail = "\n    ".join([heading, *map(sample_row, rows)])
    else:
        detail = f"failed: {found or result.exception_info}"
    return Outcome(
        table=table,
        expectation=configuration.type,
        arguments=arguments,
        rows=pq.read_metadata(file).num_rows,
        passed=bool(result.success),
        is_critical=configuration.severity == "critical",
        detail=detail,
    )
