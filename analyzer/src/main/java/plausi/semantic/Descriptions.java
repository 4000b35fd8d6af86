package plausi.semantic;

import java.util.stream.Collectors;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.Super;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;

/** Puts values into words. */
public final class Descriptions {
  private Descriptions() {}

  /** A value as the subject of a message, such as {@code 'Engine'} or {@code module 'os'}. */
  public static String subject(Semantics semantics, Value value) {
    return value.withoutNone().possibilities().stream()
        .map(each -> subject(semantics, each))
        .distinct()
        .collect(Collectors.joining(" or "));
  }

  public static String subject(Semantics semantics, Possibility value) {
    if (value instanceof ModuleObject module) {
      return "module '" + module.module().name() + "'";
    } else if (value instanceof ClassObject type) {
      return "class '" + type.type().name() + "'";
    } else if (value instanceof Def function) {
      return "function '" + function.scope().name() + "'";
    } else if (value instanceof Bound method) {
      return subject(semantics, method.function()).replaceFirst("^function", "method");
    } else if (value instanceof Super proxy) {
      return "super() of '" + proxy.after().name() + "'";
    } else if (value instanceof Wrapper wrapper && wrapper.kind() != Wrapper.Kind.PARTIAL) {
      return subject(semantics, wrapper.target());
    } else if (value instanceof None) {
      return "None";
    }
    ClassRef type = semantics.inference.builtins.classOf(value);
    return type == null
        ? "the value"
        : "'" + type.name().replaceFirst("^(Coroutine|Generator)Type$", "$1") + "'";
  }
}
