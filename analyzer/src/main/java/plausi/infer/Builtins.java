package plausi.infer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.query.Query;

/** The standard library's own classes, and the class of each kind of value. */
public final class Builtins {
  private static final Set<String> SCALARS =
      Set.of("str", "bytes", "int", "float", "complex", "bool");

  private final Inference inference;
  private final Query<String, Optional<ClassRef>> classes;
  private final Query<String, Optional<Path>> files;

  Builtins(Inference inference) {
    this.inference = inference;
    classes = inference.query(this::findClass, Optional.empty());
    files =
        inference.query(
            name ->
                inference.program.modules().standard(name) instanceof Resolution.Found found
                    ? Optional.ofNullable(found.file())
                    : Optional.empty(),
            Optional.empty());
  }

  /** A class by its dotted name; a builtin needs no module. Null if custom stubs lack it. */
  public @Nullable ClassRef type(String name) {
    return classes.get(name).orElse(null);
  }

  public @Nullable Path file(String module) {
    return files.get(module).orElse(null);
  }

  /** Whether a scope is in the stub of this standard module. */
  public boolean isIn(ScopeId scope, String module) {
    return scope.inStub() && scope.isInFile(file(module));
  }

  /** Whether a class is the builtin of this name. */
  public boolean is(@Nullable ClassRef type, String name) {
    return type != null && type.name().equals(name) && isIn(type.scope(), "builtins");
  }

  public Value instance(String name, Value... arguments) {
    ClassRef type = type(name);
    if (type == null) {
      return Value.UNKNOWN;
    }
    return instance(type, List.of(arguments), true)
        .symbolicIf(Arrays.stream(arguments).anyMatch(Value::isSymbolic));
  }

  /** An instance in its simplest form, so that equal values compare equal. */
  public Value instance(ClassRef type, List<Value> arguments, boolean exact) {
    if (type.scope().inStub() && SCALARS.contains(type.name()) && isIn(type.scope(), "builtins")) {
      return scalar(type.name());
    }
    return Value.of(new Instance(type, arguments, exact, null));
  }

  public static Value scalar(String type) {
    return Value.of(Literal.any(type));
  }

  /** The class that a value is an instance of; null where that is not known. */
  public @Nullable ClassRef classOf(Possibility value) {
    if (value instanceof Instance instance) {
      return instance.type();
    } else if (value instanceof Literal literal) {
      return type(literal.type());
    } else if (value instanceof Items items) {
      return type(items.tuple() ? "tuple" : "list");
    } else if (value instanceof Bag bag) {
      return bag.type();
    } else if (value instanceof ClassObject type) {
      return inference.classes.metaclass(type.type());
    }
    String name = classNameOf(value);
    return name == null ? null : type(name);
  }

  private static @Nullable String classNameOf(Possibility value) {
    if (value instanceof None) {
      return "types.NoneType";
    } else if (value instanceof Entries) {
      return "dict";
    } else if (value instanceof Def || value instanceof Overloads) {
      return "types.FunctionType";
    } else if (value instanceof Bound) {
      return "types.MethodType";
    } else if (value instanceof ModuleObject) {
      return "types.ModuleType";
    } else if (value instanceof Wrapper wrapper) {
      return switch (wrapper.kind()) {
        case PARTIAL -> "functools.partial";
        case CACHE -> "functools._lru_cache_wrapper";
        case CONTEXT_MANAGER, ASYNC_CONTEXT_MANAGER -> "types.FunctionType";
        case DISPATCH, PATCH, UNREAD -> null;
      };
    }
    return null;
  }

  /** A value as an instance of its class, with the type arguments that its contents give. */
  public @Nullable Instance asInstance(Possibility value) {
    if (value instanceof Instance instance) {
      return instance;
    }
    ClassRef type = classOf(value);
    List<Value> arguments = List.of();
    if (value instanceof Items items) {
      arguments = List.of(Containers.anyOf(items.items()));
    } else if (value instanceof Entries entries) {
      arguments = List.of(scalar("str"), Containers.anyOf(entries.values()));
    }
    return type == null ? null : new Instance(type, arguments, true, null);
  }

  /** Reads the stub's syntax alone, so that this can never be part of a cycle. */
  private Optional<ClassRef> findClass(String name) {
    int dot = name.lastIndexOf('.');
    Path file = file(dot < 0 ? "builtins" : name.substring(0, dot));
    if (file == null) {
      return Optional.empty();
    }
    String simple = name.substring(dot + 1);
    return inference.scope(ScopeId.module(file)).children().stream()
        .map(Scope::id)
        .filter(id -> id.isClass() && id.name().equals(simple))
        .findFirst()
        .map(ClassRef::new);
  }
}
