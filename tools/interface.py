"""Writes a Rust module that uses every public item of the library crates, from rustdoc's JSON for them.

    python tools/interface.py metrology.json climatology.json formats.json

The module is never run. That it compiles shows that a program written against those crates still does.
"""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

Json = dict[str, Any]

HEAD = """//! Every public item of a release's library crates, in use. `make freeze` wrote this, and it never changes.
#![allow(warnings, clippy::all)]
"""
# Blanket implementations and unstable traits cannot be lost by a change of ours, or cannot be named.
TRAITS = {"Clone", "Copy", "Debug", "Default", "Display", "Eq", "Error", "From", "FromStr", "Hash", "Ord"}
TRAITS |= {"PartialEq", "PartialOrd", "Send", "Serialize", "Sync", "Deserialize"}
OUTSIDE = {
    "Date": "jiff::civil::Date",
    "DateTime": "jiff::civil::DateTime",
    "SignedDuration": "jiff::SignedDuration",
    "Timestamp": "jiff::Timestamp",
    "Serialize": "serde::Serialize",
    "Deserialize": "serde::de::DeserializeOwned",
    "DeserializeOwned": "serde::de::DeserializeOwned",
}


def kind_of(item: Json) -> tuple[str, Any]:
    kind, inner = next(iter(item["inner"].items()))
    return kind, inner


class Crate:
    def __init__(self, path: str, public: dict[str, str]) -> None:
        """`public` gets the public path of each item, by the path at which it is defined."""
        self.json = json.loads(Path(path).read_text())
        self.public = public
        root = self.item(self.json["root"])
        self.items = sorted(self.within(root, root["name"]), key=lambda found: found[0])
        for name, item in self.items:
            public.setdefault(self.defined_at(item["id"]), name)

    def item(self, number: int) -> Json:
        found: Json = self.json["index"][str(number)]
        return found

    def defined_at(self, number: int) -> str:
        return "::".join(self.json["paths"][str(number)]["path"])

    def within(self, module: Json, path: str) -> Iterator[tuple[str, Json]]:
        for number in module["inner"]["module"]["items"]:
            item = self.item(number)
            kind, inner = kind_of(item)
            if kind == "module":
                yield from self.within(item, f"{path}::{item['name']}")
            elif kind == "use":
                yield f"{path}::{inner['name']}", self.item(inner["id"])
            else:
                yield f"{path}::{item['name']}", item

    def path(self, named: Json) -> str:
        steps = self.defined_at(named["id"]).split("::")
        if steps[0] in ("std", "core", "alloc"):
            name = f"std::{steps[1]}::{steps[-1]}"
        else:
            name = self.public.get("::".join(steps)) or OUTSIDE[steps[-1]]
        return name if name.endswith("DeserializeOwned") else name + self.arguments(named.get("args"))

    def arguments(self, arguments: Json | None) -> str:
        if not arguments:
            return ""
        if call := arguments.get("parenthesized"):
            return f"({', '.join(map(self.type, call['inputs']))}){self.result(call['output'])}"
        given = arguments["angle_bracketed"]
        parts = [argument.get("lifetime") or self.type(argument["type"]) for argument in given["args"]]
        parts += [
            f"{fixed['name']} = {self.type(fixed['binding']['equality']['type'])}" for fixed in given["constraints"]
        ]
        return f"<{', '.join(parts)}>" if parts else ""

    def result(self, written: Json | None) -> str:
        return f" -> {self.type(written)}" if written else ""

    def bounds(self, bounds: list[Json]) -> str:
        return " + ".join(self.path(bound["trait_bound"]["trait"]) for bound in bounds if "trait_bound" in bound)

    def type(self, written: Json) -> str:
        kind, inner = next(iter(written.items()))
        match kind:
            case "primitive" | "generic":
                return str(inner)
            case "resolved_path":
                return self.path(inner)
            case "borrowed_ref":
                return f"&{inner['lifetime'] or ''} {'mut ' * inner['is_mutable']}{self.type(inner['type'])}"
            case "tuple":
                return "(" + "".join(f"{self.type(part)}, " for part in inner) + ")"
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "impl_trait":
                return f"impl {self.bounds(inner)}"
        raise SystemExit(f"a type of the kind {kind} is not known to this tool")

    def function(self, path: str, function: Json, own_type: str = "", inherited: Sequence[Json] = ()) -> str:
        """A function with the released signature that only passes the call on."""
        parameters = []
        for parameter in [*inherited, *function["generics"]["params"]]:
            as_type = parameter["kind"].get("type")
            if not as_type:
                parameters.append(parameter["name"])
            elif not as_type["is_synthetic"]:
                parameters.append(f"{parameter['name']}: {self.bounds(as_type['bounds'])}")
        inputs = [self.type(written) for _, written in function["sig"]["inputs"]]
        result = self.result(function["sig"]["output"])
        names = [f"a{at}" for at in range(len(inputs))]
        listed = ", ".join(f"{name}: {written}" for name, written in zip(names, inputs, strict=True))
        # As the type of a local, the result needs no lifetime of its own.
        call = f"{path}({', '.join(names)})"
        body = f"let _: {result[4:]} = {call};" if result and "impl " not in result else f"{call};"
        written = f"{{ fn call<{', '.join(parameters)}>({listed}) {{ {body} }} }}"
        return re.sub(r"\bSelf\b", own_type, written)

    def method(self, item: Json) -> str:
        """As a program implements it for a type of its own."""
        signature = item["inner"]["function"]["sig"]
        inputs = ", ".join(f"{name}: {self.type(written)}" for name, written in signature["inputs"])
        return f"fn {item['name']}({inputs}){self.result(signature['output'])} {{ loop {{}} }}"

    def implementations(self, path: str, numbers: list[int]) -> Iterator[str]:
        traits = []
        for implementation in (self.item(number)["inner"]["impl"] for number in numbers):
            trait = implementation["trait"]
            if trait is None:
                yield from self.members(path, implementation)
            elif trait["path"].split("::")[-1] in TRAITS and not implementation["blanket_impl"]:
                traits += [] if implementation["is_negative"] else [self.path(trait)]
        bounds = re.sub(r"'\w+", "'static", " + ".join(traits))
        yield f"{{ fn has<T: {bounds}>() {{}} has::<{path}>(); }}"

    def members(self, path: str, implementation: Json) -> Iterator[str]:
        for member in map(self.item, implementation["items"]):
            kind, inner = kind_of(member)
            if kind == "function":
                yield self.function(f"{path}::{member['name']}", inner, path, implementation["generics"]["params"])
            else:
                written = re.sub(r"\bSelf\b", path, self.type(inner["type"]))
                yield f"let _: {written} = {path}::{member['name']};"

    def pattern(self, path: str, fields: list[int | None], is_open: bool) -> str:
        """A match arm that binds each field and states its type."""
        public = [self.item(number) for number in fields if number is not None]
        names = "".join(f"{field['name']}: f{at}, " for at, field in enumerate(public))
        types = "".join(f"let _: {self.type(kind_of(field)[1])} = f{at}; " for at, field in enumerate(public))
        types = re.sub(r"'(?!static)\w+", "'_", types)
        return f"{path} {{ {names}{'..' if is_open or None in fields else ''} }} => {{ {types}}}"

    def arm(self, path: str, item: Json) -> str:
        shape = kind_of(item)[1]["kind"]
        if isinstance(shape, str):
            return self.pattern(path, [], True) if "non_exhaustive" in item["attrs"] else f"{path} => {{}}"
        kind, inner = next(iter(shape.items()))
        if kind == "tuple":
            return self.pattern(path, inner, "non_exhaustive" in item["attrs"])
        return self.pattern(path, inner["fields"], inner["has_stripped_fields"] or "non_exhaustive" in item["attrs"])

    def uses(self, path: str, item: Json) -> Iterator[str]:
        kind, inner = kind_of(item)
        if kind == "function":
            yield self.function(path, inner)
        elif kind == "constant":
            yield f"let _: {self.type(inner['type'])} = {path};"
        elif kind in ("type_alias", "macro"):
            yield f"{{ use {path}; }}"
        elif kind == "trait":
            methods = " ".join(self.method(self.item(number)) for number in inner["items"])
            yield f"{{ struct Own; impl {path} for Own {{ {methods} }} }}"
        elif kind == "struct":
            yield f"|value: {path}| match value {{ {self.arm(path, item)} }};"
        elif kind == "enum":
            arms = [self.arm(f"{path}::{variant['name']}", variant) for variant in map(self.item, inner["variants"])]
            arms += ["_ => {}"] if "non_exhaustive" in item["attrs"] else []
            yield f"|value: {path}| match value {{ {' '.join(arms)} }};"
        else:
            raise SystemExit(f"{path} is a {kind}, which is not known to this tool")
        if kind in ("struct", "enum"):
            yield from self.implementations(path, inner["impls"])


def main() -> None:
    public: dict[str, str] = {}
    crates = [Crate(path, public) for path in sys.argv[1:]]
    print(HEAD)
    print("#[rustfmt::skip]\nfn program() {")
    for crate in crates:
        for path, item in crate.items:
            for line in crate.uses(path, item):
                print(f"    {line}")
    print("}")


if __name__ == "__main__":
    main()
