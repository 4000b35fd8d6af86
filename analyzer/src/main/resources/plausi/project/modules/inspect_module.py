"""Import one module and describe it as a stub.

Usage: inspect_module.py MODULE SECONDS RESULT_FOLDER [SEARCH_FOLDER...]

This runs in the user's interpreter, which may be as old as 3.6. It writes `stub` or `failure`
into the result folder, because the module is free to use standard output. Whatever cannot be
known for sure is left open, since a wrong signature would become a false error.
"""

import ast
import builtins
import faulthandler
import importlib
import inspect
import keyword
import os
import sys
import types
from typing import Any, Dict, List, Optional, Set, Tuple

OPEN = "*args, **kwargs"
INDENT = "    "
METHOD_DESCRIPTORS = (type(str.join), type(object.__init__))
CLASS_METHOD_DESCRIPTOR = type(vars(dict)["fromkeys"])
PLAIN_METACLASSES = ("type", "ABCMeta", "pybind11_type")
IMPLICIT_MEMBERS = {
    "__all__", "__annotations__", "__builtins__", "__cached__", "__class__", "__dict__", "__doc__",
    "__file__", "__getattr__", "__getattribute__", "__loader__", "__module__", "__name__",
    "__debug__", "__package__", "__qualname__", "__slots__", "__spec__", "__weakref__",
}  # fmt: skip


def is_name(name: object) -> bool:
    """Tell whether a stub can declare this name."""
    return isinstance(name, str) and name.isidentifier() and not keyword.iskeyword(name)


def is_function(value: object) -> bool:
    """Tell functions from callable objects, which have attributes of their own."""
    kinds = (types.FunctionType, types.BuiltinFunctionType, types.MethodType)
    return isinstance(value, kinds) or type(value).__name__ == "cython_function_or_method"


def render(signature: inspect.Signature) -> str:
    """Return the parameter list, without annotations or the values of defaults."""
    plain = [
        parameter.replace(
            annotation=parameter.empty,
            default=parameter.empty if parameter.default is parameter.empty else ...,
        )
        for parameter in signature.parameters.values()
    ]
    return str(inspect.Signature(plain))[1:-1].replace("=Ellipsis", "=...")


def documented_parameters(function: Any) -> Optional[str]:
    """Read a docstring's first line, if a binding generator wrote it.

    Generators such as pybind11 annotate every parameter and the result. People leave out
    optional parameters and write brackets, so their lines are not believed.
    """
    first, _, rest = (function.__doc__ or "").partition("\n")
    opening = function.__name__ + "("
    if not first.startswith(opening) or ") -> " not in first or opening in rest:
        return None
    try:
        tree = ast.parse("def f(" + first[len(opening) : first.rindex(") -> ")] + "): pass")
    except (SyntaxError, ValueError):
        return None
    definition = tree.body[0]
    if len(tree.body) > 1 or not isinstance(definition, ast.FunctionDef):
        return None
    arguments = definition.args
    positional = getattr(arguments, "posonlyargs", []) + arguments.args
    named = positional + arguments.kwonlyargs
    if any(argument.annotation is None and argument.arg != "self" for argument in named):
        return None
    required = len(positional) - len(arguments.defaults)
    parts = [a.arg + ("" if index < required else "=...") for index, a in enumerate(positional)]
    if arguments.vararg or arguments.kwonlyargs:
        parts.append("*" + (arguments.vararg.arg if arguments.vararg else ""))
    for argument, default in zip(arguments.kwonlyargs, arguments.kw_defaults):
        parts.append(argument.arg + ("=..." if default else ""))
    if arguments.kwarg:
        parts.append("**" + arguments.kwarg.arg)
    return ", ".join(parts)


def parameters(function: Any) -> Optional[str]:
    """Return the parameters that a call must fit, or None if they cannot be known."""
    if "__signature__" in getattr(function, "__dict__", ()):
        return None
    is_unbound = isinstance(function, (*METHOD_DESCRIPTORS, CLASS_METHOD_DESCRIPTOR))
    if is_unbound and not (function.__text_signature__ or "").startswith("($"):
        # Without the mark, there is no telling whether the first parameter is the receiver.
        return None
    try:
        # A wrapper may take other arguments than the function it wraps.
        return render(inspect.signature(function, follow_wrapped=False))
    except (TypeError, ValueError):
        return documented_parameters(function) if inspect.isbuiltin(function) else None


def has_fixed_attributes(cls: type) -> bool:
    """Tell whether instances have only the attributes that their classes list."""
    if cls.__dictoffset__ or hasattr(cls, "__getattr__"):
        return False
    if sys.version_info < (3, 10) or sys.implementation.name != "cpython":
        return False
    import ctypes

    # Only the C slots tell the ordinary lookup from one that invents attributes.
    slot = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_int)(
        ("PyType_GetSlot", ctypes.pythonapi)
    )
    tp_getattr, tp_getattro = 57, 58
    return not slot(cls, tp_getattr) and slot(cls, tp_getattro) == slot(object, tp_getattro)


def docstring(owner: object, indent: str) -> List[str]:
    """Return the line of a docstring; `repr` keeps any text from becoming code."""
    text = getattr(owner, "__doc__", None)
    return [indent + repr(inspect.cleandoc(text))] if type(text) is str and text.strip() else []


class Stub:
    """The stub of one module, while it is written."""

    def __init__(self, name: str, module: object) -> None:
        self.name = name
        self.module = module
        self.members = {key: value for key, value in vars(module).items() if is_name(key)}
        self.taken: Set[str] = set(self.members)
        self.imports: Dict[str, str] = {}
        self.class_names: Dict[int, str] = {}
        self.unwritten: List[Tuple[str, type]] = []

    def text(self) -> str:
        """Return the whole stub."""
        classes = [(key, value) for key, value in self.members.items() if isinstance(value, type)]
        # A class is defined under its own name if it has that among several.
        for key, cls in sorted(classes, key=lambda item: item[0] != item[1].__name__):
            self.taken.update(filter(is_name, vars(cls)))
            if id(cls) not in self.class_names and self.home_of(cls) is None:
                self.class_names[id(cls)] = key
                self.unwritten.append((key, cls))
        body: List[str] = []
        for key, value in sorted(self.members.items()):
            if key not in IMPLICIT_MEMBERS and self.class_names.get(id(value)) != key:
                body += self.guarded(key, value, None)
        if "__getattr__" in self.members or type(self.module) is not types.ModuleType:
            body.append(f"def __getattr__(name) -> {self.anything()}: ...")
        exported = self.members.get("__all__")
        if isinstance(exported, (list, tuple)):
            body.append(f"__all__ = {[str(name) for name in exported]!r}")
        definitions: List[str] = []
        while self.unwritten:
            definitions += self.define_class(*self.unwritten.pop(0))
        imports = [
            f"import {module}" + ("" if alias == module else f" as {alias}")
            for module, alias in sorted(self.imports.items())
        ]
        return "\n".join([*docstring(self.module, ""), *imports, *definitions, *body, ""])

    def fresh(self, name: str) -> str:
        """Return a name like this one that hides nothing."""
        while name in self.taken:
            name += "_"
        self.taken.add(name)
        return name

    def qualified(self, module: str, name: str) -> str:
        """Return an expression for a name of another module."""
        if module == "builtins" and name not in self.taken:
            return name
        if module not in self.imports:
            self.imports[module] = self.fresh(module.replace(".", "_"))
        return f"{self.imports[module]}.{name}"

    def anything(self) -> str:
        """Return the type that silences every check."""
        return self.qualified("typing", "Any")

    def home_of(self, cls: type) -> Optional[str]:
        """Return the unrelated module that offers a class, or None if this stub must define it.

        An extension's classes often claim to be of the package that merely imports them.
        """
        home = cls.__module__
        if not isinstance(home, str) or not all(map(is_name, [*home.split("."), cls.__name__])):
            return None
        related = home.split(".")[0].strip("_") == self.name.split(".")[0].strip("_")
        offers = getattr(sys.modules.get(home), "__dict__", {}).get(cls.__name__) is cls
        return home if offers and not related else None

    def reference(self, cls: type) -> str:
        """Return an expression for a class, and see that it gets defined."""
        if id(cls) not in self.class_names:
            home = self.home_of(cls)
            if home is not None:
                return self.qualified(home, cls.__name__)
            name = self.fresh("_" + (cls.__name__.strip("_") if is_name(cls.__name__) else "Class"))
            self.class_names[id(cls)] = name
            self.unwritten.append((name, cls))
        return self.class_names[id(cls)]

    def guarded(self, name: str, value: object, owner: Optional[type]) -> List[str]:
        """Declare one name; an object that objects to being looked at costs only itself."""
        try:
            return self.member(name, value, owner) if owner else self.variable(name, value)
        except Exception:
            return [f"{name}: {self.anything()}"]

    def variable(self, name: str, value: object) -> List[str]:
        """Declare a name that binds nothing when it is read."""
        if isinstance(value, type):
            return [f"{name} = {self.reference(value)}"]
        if is_function(value):
            return self.function(name, value, parameters(value))
        # None is a placeholder for a later value, and a module is resolved by its own import.
        unknown = value is None or type(value) is object or isinstance(value, types.ModuleType)
        return [f"{name}: {self.anything() if unknown else self.reference(type(value))}"]

    def function(self, name: str, value: object, known: Optional[str], end: str = "") -> List[str]:
        """Declare a function, open to any arguments unless they are known."""
        keywords = "async def" if inspect.iscoroutinefunction(value) else "def"
        header = f"{keywords} {name}({OPEN if known is None else known}){end}:"
        documentation = [] if name.startswith("__") else docstring(value, INDENT)
        return [header, *documentation] if documentation else [header + " ..."]

    def member(self, name: str, value: Any, owner: type) -> List[str]:
        """Declare a name in a class."""
        if name in ("__new__", "__init__"):
            return self.constructor(name, value, owner)
        function = getattr(value, "__func__", value)
        if isinstance(value, (classmethod, CLASS_METHOD_DESCRIPTOR)):
            decorators = ["@" + self.qualified("builtins", "classmethod")]
        elif isinstance(value, (staticmethod, types.BuiltinFunctionType)):
            decorators = ["@" + self.qualified("builtins", "staticmethod")]
        elif isinstance(value, types.MethodType):
            return [f"{name}: {self.anything()}"]
        elif is_function(function) or isinstance(value, METHOD_DESCRIPTORS):
            decorators = []
        elif isinstance(value, type) or not hasattr(type(value), "__get__"):
            # Where instances have attributes of their own, this may be only a default.
            is_constant = isinstance(value, type) or not owner.__dictoffset__
            return self.variable(name, value) if is_constant else [f"{name}: {self.anything()}"]
        else:
            return [f"{name}: {self.anything()}"]
        return decorators + self.function(name, function, parameters(function))

    def constructor(self, name: str, value: Any, owner: type) -> List[str]:
        """Declare __new__ or __init__. In C, the class's docstring holds their signature."""
        function = getattr(value, "__func__", value)
        known = None
        if not isinstance(value, (*METHOD_DESCRIPTORS, types.BuiltinFunctionType)):
            known = parameters(function)
        elif owner.__text_signature__ and (name == "__init__" or "__init__" not in vars(owner)):
            own = parameters(owner)
            known = None if own is None else f"__self, {own}".rstrip(", ")
        is_new = name == "__new__"
        result = self.qualified("typing_extensions", "Self") if is_new else "None"
        return self.function(name, function, known, f" -> {result}")

    def define_class(self, name: str, cls: type) -> List[str]:
        """Declare a class and all that its own dictionary holds."""
        members = {key: value for key, value in vars(cls).items() if is_name(key)}
        self.taken.update(members)
        bases = [self.reference(base) for base in cls.__bases__ if base is not object]
        if type(cls).__name__ not in PLAIN_METACLASSES:
            # A metaclass can add attributes and change what a call of the class takes.
            bases.append(self.anything())
            members.pop("__new__", None)
            members.pop("__init__", None)
        body = docstring(cls, "")
        for key, value in sorted(members.items()):
            if key not in IMPLICIT_MEMBERS:
                body += self.guarded(key, value, cls)
        try:
            is_fixed = has_fixed_attributes(cls)
        except (ImportError, AttributeError):
            is_fixed = False
        if not is_fixed:
            body.append(f"def __getattr__(self, name) -> {self.anything()}: ...")
        header = f"class {name}({', '.join(bases)}):" if bases else f"class {name}:"
        return [header, *(INDENT + line for line in body or ["..."])]


def main() -> None:
    """Write the stub or the reason why there is none, then end without waiting for threads."""
    name, seconds, results = sys.argv[1:4]
    sys.path[:1] = sys.argv[4:]
    del sys.argv[1:]
    # plausi enforces the limit; this ends a hung import even if plausi was killed meanwhile.
    faulthandler.dump_traceback_later(float(seconds) + 5, exit=True)
    # The module may replace any of these.
    open_file, rename, end, process = builtins.open, os.replace, os._exit, os.getpid()
    try:
        outcome, text = "stub", Stub(name, importlib.import_module(name)).text()
    except BaseException as problem:
        outcome, text = "failure", f"{type(problem).__name__}: {problem}"
    if os.getpid() == process:
        partial = os.path.join(results, "partial")
        with open_file(partial, "w", encoding="utf-8", errors="backslashreplace") as file:
            file.write(text)
        rename(partial, os.path.join(results, outcome))
    end(0)


if __name__ == "__main__":
    main()
