package plausi.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.Arguments;
import plausi.infer.Inference;
import plausi.infer.values.CallShape;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.syntax.Parameter;

/** The wrappers of {@code functools} and {@code contextlib}. */
final class Functools implements Model {
  /** Names the decorator that returns its function unchanged. */
  static final String IDENTITY = "functools.identity";

  private static final String CACHING = "functools.caching";
  private static final String REGISTER = "functools.register";

  @Override
  public List<String> names() {
    return List.of(
        IDENTITY,
        CACHING,
        REGISTER,
        "functools.wraps",
        "functools.update_wrapper",
        "functools.partial",
        "functools.lru_cache",
        "functools.cache",
        "functools.singledispatch",
        "functools.singledispatchmethod",
        "functools.partialmethod",
        "contextlib.contextmanager",
        "contextlib.asynccontextmanager",
        "warnings.deprecated",
        "typing.deprecated");
  }

  @Override
  public @Nullable Value call(String name, Value captured, Arguments arguments) {
    return switch (name) {
      case IDENTITY, "functools.update_wrapper" -> arguments.at(0);
      case CACHING, "functools.cache" -> wrap(Wrapper.Kind.CACHE, arguments.at(0), CallShape.EMPTY);
      case "functools.lru_cache" ->
          arguments.count() == 1 && (arguments.isDecoration() || arguments.wrapsFunction())
              ? wrap(Wrapper.Kind.CACHE, arguments.at(0), CallShape.EMPTY)
              : Value.of(new Intrinsic(CACHING, Value.NEVER));
      case REGISTER ->
          arguments.isDecoration()
              ? arguments.at(0)
              : arguments.count() == 1 ? identity() : Value.UNKNOWN;
      case "functools.partial" -> partial(arguments);
      case "functools.singledispatch", "functools.singledispatchmethod" ->
          wrap(Wrapper.Kind.DISPATCH, arguments.at(0), CallShape.EMPTY);
      case "contextlib.contextmanager" ->
          wrap(Wrapper.Kind.CONTEXT_MANAGER, arguments.at(0), CallShape.EMPTY);
      case "contextlib.asynccontextmanager" ->
          wrap(Wrapper.Kind.ASYNC_CONTEXT_MANAGER, arguments.at(0), CallShape.EMPTY);
      case "functools.partialmethod" -> Value.UNKNOWN;
      default -> identity();
    };
  }

  private static Value identity() {
    return Value.of(new Intrinsic(IDENTITY, Value.NEVER));
  }

  private static @Nullable Value partial(Arguments arguments) {
    CallShape shape = arguments.shape();
    Value target = arguments.at(0);
    if (!target.isCertain()) {
      return null;
    }
    return wrap(
        Wrapper.Kind.PARTIAL,
        target,
        new CallShape(
            shape.positional() - 1,
            shape.keywords(),
            shape.morePositional(),
            shape.moreKeywords()));
  }

  static Value wrap(Wrapper.Kind kind, Value function, CallShape supplied) {
    return function.replace(each -> Value.of(new Wrapper(kind, each, supplied)));
  }

  @Override
  public @Nullable Value attribute(Possibility receiver, String name) {
    if (!(receiver instanceof Wrapper wrapper)) {
      return null;
    }
    if (wrapper.kind() == Wrapper.Kind.DISPATCH && name.equals("register")) {
      return Value.of(new Intrinsic(REGISTER, Value.NEVER));
    }
    return name.equals("__wrapped__") && wrapper.kind() != Wrapper.Kind.UNREAD
        ? Value.of(wrapper.target())
        : null;
  }

  /**
   * The signature of a {@code singledispatch} function, whose variants may take anything after the
   * first argument.
   */
  static Signature dispatcher(Inference inference, Wrapper wrapper) {
    ScopeId origin = wrapper.target() instanceof Def function ? function.scope() : null;
    List<Slot> written = origin == null ? List.of() : inference.signatures.declared(origin).slots();
    return new Signature(
        origin == null ? "" : origin.name(),
        origin,
        List.of(
            new Slot(
                written.isEmpty() ? "value" : written.get(0).name(),
                Parameter.Kind.POSITIONAL_ONLY,
                null,
                origin),
            new Slot("args", Parameter.Kind.VAR_POSITIONAL, null, origin),
            new Slot("kwargs", Parameter.Kind.VAR_KEYWORD, null, origin)),
        CallShape.EMPTY,
        null);
  }
}
