package plausi.ide.hover;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import plausi.flow.Scope;
import plausi.ide.calls.Brackets;
import plausi.ide.calls.Form;
import plausi.index.ParsedFile;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.Signature.Slot;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** The parameter names and return types that an editor can show within the code. */
public final class Inlays {
  /** Text to show at an offset. */
  public record Inlay(int offset, String text) {}

  private Inlays() {}

  /** The name before each positional argument, where that could be written and tells something. */
  public static List<Inlay> parameterNames(Semantics semantics, ParsedFile file, Range shown) {
    List<Inlay> inlays = new ArrayList<>();
    forEachIn(
        file,
        shown,
        node -> {
          if (node instanceof Expr.Call call && !call.arguments().isEmpty()) {
            addNames(semantics, file, call, inlays);
          }
        });
    inlays.removeIf(inlay -> !shown.touches(inlay.offset));
    return inlays;
  }

  private static void addNames(
      Semantics semantics, ParsedFile file, Expr.Call call, List<Inlay> inlays) {
    Brackets.Group written = Brackets.firstAfter(file.text(), call.callee().end());
    if (written == null || written.items().size() != call.arguments().size()) {
      return;
    }
    Context context = semantics.context(file.scopeAt(written.open()).id());
    List<Form> forms = Form.of(semantics, context.valueOf(call.callee()));
    CallShape shape = forms.isEmpty() ? CallShape.EMPTY : Arguments.of(context, call).shape();
    List<List<Slot>> fitting =
        forms.stream()
            .filter(form -> !form.doubtful())
            .filter(form -> forms.size() == 1 || Binder.check(form.signature(), shape) == null)
            .map(form -> form.signature().expanded())
            .toList();
    for (int i = 0; i < call.arguments().size(); i++) {
      Argument argument = call.arguments().get(i);
      if (argument.kind() != Argument.Kind.POSITIONAL) {
        return;
      }
      String name = agreedName(fitting, i);
      if (!name.isEmpty() && !name.equals(Nodes.lastName(argument.value()))) {
        inlays.add(new Inlay(written.items().get(i).start(), name + "="));
      }
    }
  }

  private static String agreedName(List<List<Slot>> forms, int place) {
    List<String> names =
        forms.stream()
            .map(
                slots ->
                    place < slots.size() && slots.get(place).kind() == Parameter.Kind.ORDINARY
                        ? slots.get(place).name()
                        : "")
            .distinct()
            .toList();
    return names.size() == 1 ? names.get(0) : "";
  }

  /** The inferred result after the parameters of each function that declares none. */
  public static List<Inlay> returnTypes(Semantics semantics, ParsedFile file, Range shown) {
    List<Inlay> inlays = new ArrayList<>();
    forEachIn(
        file,
        shown,
        node -> {
          if (node instanceof Stmt.FunctionDef function
              && function.returns() == null
              && !function.brokenHeader()
              && !function.name().text().equals("__init__")
              && shown.touches(function.headerEnd() - 1)) {
            Scope scope = file.scopeAt(function.headerEnd());
            Typed result = Typed.result(semantics, scope);
            if (result != null && file.text().startsWith(":", function.headerEnd() - 1)) {
              inlays.add(new Inlay(function.headerEnd() - 1, "-> " + result.text()));
            }
          }
        });
    return inlays;
  }

  private static void forEachIn(ParsedFile file, Range shown, Consumer<Node> visitor) {
    Nodes.walk(
        file.tree(),
        node -> {
          boolean visible = node.start() <= shown.end() && shown.start() <= node.end();
          if (visible) {
            visitor.accept(node);
          }
          return visible;
        });
  }
}
