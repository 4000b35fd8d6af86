package plausi.infer;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Super;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.scope.ScopeId;

/** Puts values into words. */
public final class Descriptions {
  private Descriptions() {}

  /** A value as the subject of a message, such as {@code 'Engine'} or {@code module 'os'}. */
  public static String subject(Inference inference, Value value) {
    return value.withoutNone().possibilities().stream()
        .map(each -> subject(inference, each))
        .distinct()
        .collect(Collectors.joining(" or "));
  }

  public static String subject(Inference inference, Possibility value) {
    if (value instanceof ModuleObject module) {
      return "module '" + module.module().name() + "'";
    } else if (value instanceof ClassObject type) {
      return "class '" + type.type().name() + "'";
    } else if (value instanceof Def function) {
      return "function '" + function.scope().name() + "'";
    } else if (value instanceof Bound method) {
      return subject(inference, method.function()).replaceFirst("^function", "method");
    } else if (value instanceof Super proxy) {
      return "super() of '" + proxy.after().name() + "'";
    } else if (value instanceof Wrapper wrapper && wrapper.kind() != Wrapper.Kind.PARTIAL) {
      return subject(inference, wrapper.target());
    } else if (value instanceof None) {
      return "None";
    }
    ClassRef type = inference.builtins.classOf(value);
    return type == null
        ? "the value"
        : "'" + type.name().replaceFirst("^(Coroutine|Generator)Type$", "$1") + "'";
  }

  /**
   * The scope that defines what a value is, or is an instance of; null if there is none to show.
   */
  public static @Nullable ScopeId definition(Possibility value) {
    if (value instanceof Instance instance) {
      return instance.type().generated() == null ? instance.type().scope() : null;
    } else if (value instanceof ClassObject type) {
      return type.type().generated() == null ? type.type().scope() : null;
    } else if (value instanceof ModuleObject module) {
      Path file = Imports.fileOf(module.module());
      return file == null ? null : ScopeId.module(file);
    } else if (value instanceof Bound method) {
      return definition(method.function());
    } else if (value instanceof Wrapper wrapper) {
      return definition(wrapper.target());
    }
    return value instanceof Def function
        ? function.scope()
        : value instanceof Overloads overloads ? overloads.forms().get(0) : null;
  }
}
