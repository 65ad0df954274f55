"""A JSON Schema of the study file, by which editors complete its keys and mark mistyped ones.

It accepts more than `check` does, since a scenario or a forecast may leave its required keys to another section.
"""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from salmon_warehouse.study.base import FileOptions, Source, WithPath, listed
from salmon_warehouse.study.descriptions import descriptions
from salmon_warehouse.study.document import Study

_TEXT = {"type": "string"}


def study_schema() -> dict[str, Any]:
    schema = Study.model_json_schema(schema_generator=_AsWritten)
    return {"$schema": _AsWritten.schema_dialect, **schema}


class _AsWritten(GenerateJsonSchema):
    """Describes the values before the validators have put them in one form."""

    ignored_warning_kinds = {"skipped-choice", "non-serializable-default"}

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        found = super().model_schema(schema)
        model = schema["cls"]
        found.pop("required", None)
        if model is Source:
            file = self.generate_inner(FileOptions.__pydantic_core_schema__)
            return {"anyOf": [_TEXT, file, {"type": "array", "items": {"anyOf": [_TEXT, file]}}]}
        for key, text in descriptions(model).items():
            found["properties"][key] = found["properties"][key] | {"description": text}
        if model is FileOptions:
            found["properties"]["path"] = {"type": ["string", "array"]}
        if issubclass(model, WithPath):
            found["properties"] = {key: {} for key in FileOptions.model_fields} | found[
                "properties"
            ]
        # Several sections can be given as just a name or a path.
        found["type"] = (
            ["object", "null"] if model is FileOptions else ["object", "string", "array", "null"]
        )
        return found

    def function_before_schema(
        self, schema: core_schema.BeforeValidatorFunctionSchema
    ) -> JsonSchemaValue:
        found = super().function_before_schema(schema)
        if "properties" in found or "Source" in str(found):
            return found
        is_listed = schema["function"]["function"] is listed
        return {"anyOf": [found, found.get("items", {}) if is_listed else {}]}

    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> JsonSchemaValue:
        """As written, a value may fit more than one choice."""
        return {"anyOf": super().tagged_union_schema(schema)["oneOf"]}

    def dict_schema(self, schema: core_schema.DictSchema) -> JsonSchemaValue:
        """A heading may have nothing under it."""
        return super().dict_schema(schema) | {"type": ["object", "null"]}

    def str_schema(self, schema: core_schema.StringSchema) -> JsonSchemaValue:
        return {"type": ["string", "number"]}
