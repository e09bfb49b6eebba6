"""JSON Schema for problem and assignment files, with which an editor completes and checks them."""

import json
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from psetgen.generator.spec.schema import AssignmentKeys, Keys, ProblemKeys

_FILES: dict[str, type[Keys]] = {"problem": ProblemKeys, "assignment": AssignmentKeys}


class _ForEditors(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> dict[str, Any]:
        """A key that has a default may be left blank, which an editor reads as null."""
        inner = self.generate_inner(schema["schema"])
        return {"anyOf": [*inner.get("anyOf", [inner]), {"type": "null"}]}

    def nullable_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])


def json_schema(kind: str) -> str:
    """`kind` is problem or assignment."""
    schema = _FILES[kind].model_json_schema(schema_generator=_ForEditors)
    heading = {"$schema": _ForEditors.schema_dialect, "title": f"psetgen {kind}"}
    # The heading stands first, and its title replaces the class's name.
    return json.dumps(heading | schema | heading, indent=2) + "\n"
