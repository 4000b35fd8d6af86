package plausi.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the parameters of one function or lambda, and checks their order. */
final class ParameterList {
  private final Assembly assembly;
  private final int mark;
  private boolean slashSeen;
  private boolean starSeen;
  private boolean defaultSeen;
  private boolean closed;

  /** Where a bare star stands that no named parameter has followed yet, or -1. */
  private int waitingStar = -1;

  ParameterList(Assembly assembly) {
    this.assembly = assembly;
    this.mark = assembly.mark();
  }

  void slash() {
    int start = assembly.lastStart();
    checkOpen(start);
    if (slashSeen || starSeen || assembly.countSince(mark) == 0) {
      assembly.refuse(
          start,
          assembly.end(),
          "'/' may appear once, after at least one parameter and before any '*'");
      return;
    }
    slashSeen = true;
    assembly.uses(Feature.POSITIONAL_ONLY, start);
    List<Parameter> before = assembly.take(mark);
    for (Parameter each : before) {
      assembly.push(
          new Parameter(
              each.start(),
              each.end(),
              Parameter.Kind.POSITIONAL_ONLY,
              each.name(),
              each.annotation(),
              each.defaultValue()));
    }
  }

  void bareStar() {
    waitingStar = assembly.lastStart();
    checkOpen(waitingStar);
    star(waitingStar);
  }

  void add(
      int start,
      int stars,
      Identifier name,
      @Nullable Expr annotation,
      @Nullable Expr defaultValue) {
    checkOpen(start);
    Parameter.Kind kind;
    if (stars == 1) {
      kind = Parameter.Kind.VAR_POSITIONAL;
      star(start);
    } else if (stars == 2) {
      kind = Parameter.Kind.VAR_KEYWORD;
      closed = true;
      if (defaultValue != null) {
        assembly.refuse(defaultValue, "'**" + name.text() + "' cannot have a default");
      }
    } else if (starSeen) {
      kind = Parameter.Kind.KEYWORD_ONLY;
      waitingStar = -1;
    } else {
      kind = Parameter.Kind.ORDINARY;
      if (defaultSeen && defaultValue == null) {
        assembly.refuse(
            name,
            "parameter '"
                + name.text()
                + "' needs a default, because it follows a parameter that has one");
      }
      defaultSeen |= defaultValue != null;
    }
    assembly.push(new Parameter(start, assembly.end(), kind, name, annotation, defaultValue));
  }

  List<Parameter> finish() {
    if (waitingStar >= 0) {
      assembly.refuse(
          waitingStar, waitingStar + 1, "a bare '*' must be followed by a named parameter");
    }
    return assembly.take(mark);
  }

  private void star(int start) {
    if (starSeen) {
      assembly.refuse(start, assembly.end(), "'*' may appear only once among the parameters");
    }
    starSeen = true;
  }

  private void checkOpen(int start) {
    if (closed) {
      assembly.refuse(start, assembly.end(), "nothing can follow the '**' parameter");
    }
  }
}
