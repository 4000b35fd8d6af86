package plausi.ide.fixes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import plausi.docstring.SourceText;
import plausi.flow.Ancestry;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.ide.calls.Brackets;
import plausi.index.ParsedFile;
import plausi.infer.Context;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.semantic.CallVerdict;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Makes a refused call fit, by changing the call or the function. */
final class CallRepairs {
  private final Semantics semantics;
  private final ParsedFile file;
  private final Scope scope;
  private final List<Argument> arguments;
  private final Brackets.Group written;
  private final Mismatch mismatch;
  private final List<QuickFix> fixes = new ArrayList<>();

  private CallRepairs(
      Semantics semantics,
      ParsedFile file,
      Expr.Call call,
      Brackets.Group written,
      Mismatch mismatch) {
    this.semantics = semantics;
    this.file = file;
    this.scope = file.scopeAt(written.open());
    this.arguments = call.arguments();
    this.written = written;
    this.mismatch = mismatch;
  }

  /** The repairs for the call that a finding at this range is about. */
  static List<QuickFix> of(Semantics semantics, ParsedFile file, Range reported) {
    List<Node> path = new ArrayList<>(Ancestry.of(file.tree(), reported.start()));
    Collections.reverse(path);
    for (Node node : path) {
      if (node instanceof Expr.Call call && isBlamed(call, reported)) {
        Brackets.Group written = Brackets.firstAfter(file.text(), call.callee().end());
        if (written == null || written.items().size() != call.arguments().size()) {
          break;
        }
        Context context = semantics.context(file.scopeAt(written.open()).id());
        Mismatch mismatch = CallVerdict.of(context, call).mismatch();
        if (mismatch != null) {
          return new CallRepairs(semantics, file, call, written, mismatch).find();
        }
      }
    }
    return List.of();
  }

  private static boolean isBlamed(Expr.Call call, Range reported) {
    return call.callee().end() == reported.end()
        || call.arguments().stream().anyMatch(argument -> argument.start() == reported.start());
  }

  private List<QuickFix> find() {
    switch (mismatch.kind()) {
      case MISSING -> addMissing();
      case TOO_MANY -> dropSurplus();
      case UNKNOWN_KEYWORD, REPEATED -> dropKeyword();
      case POSITIONAL_ONLY -> passByPosition();
    }
    return fixes;
  }

  private Signature refusing() {
    return mismatch.chain().get(mismatch.chain().size() - 1);
  }

  private int positionalCount() {
    return (int)
        arguments.stream().takeWhile(each -> each.kind() == Argument.Kind.POSITIONAL).count();
  }

  private int indexOfKeyword() {
    for (int i = arguments.size() - 1; i >= 0; i--) {
      Identifier keyword = arguments.get(i).keyword();
      if (keyword != null && keyword.text().equals(mismatch.names().get(0))) {
        return i;
      }
    }
    return -1;
  }

  private void addMissing() {
    // A generator that is the only argument shares the call's parentheses, so none can follow it.
    if (arguments.size() == 1
        && arguments.get(0).value() instanceof Expr.Comprehension only
        && only.kind() == Expr.Comprehension.Kind.GENERATOR) {
      return;
    }
    List<Slot> slots = mismatch.called().expanded();
    Set<String> byKeyword =
        slots.stream().filter(Slot::takesKeyword).map(Slot::name).collect(Collectors.toSet());
    List<String> names = mismatch.names();
    boolean named = byKeyword.containsAll(names);
    if (!named && arguments.stream().anyMatch(each -> each.kind() == Argument.Kind.STAR)) {
      return;
    }
    String added =
        names.stream()
            .map(name -> (byKeyword.contains(name) ? name + "=" : "") + valueFor(name))
            .collect(Collectors.joining(", "));
    fixes.add(
        new QuickFix(
            "Add argument" + listed(names),
            file.path(),
            insert(written, named ? arguments.size() : positionalCount(), added)));
  }

  /** The variable of the parameter's name if there is one, or else a blank to fill in. */
  private String valueFor(String name) {
    return scope.flow().bindings().stream()
            .anyMatch(
                binding ->
                    binding.name().equals(name)
                        && !binding.inComprehension()
                        && file.lines().lineOf(binding.target().start())
                            < file.lines().lineOf(written.open()))
        ? name
        : "...";
  }

  private void dropSurplus() {
    int count = positionalCount();
    int first = count - mismatch.surplus();
    Signature refusing = refusing();
    ScopeId method = refusing.origin();
    if (method != null
        && method.isMethod()
        && mismatch.surplus() == 1
        && refusing.supplied().positional() == 1
        && !List.of("self", "cls").contains(String.valueOf(semantics.scope(method).selfName()))) {
      String self = semantics.scope(method).takesClass() ? "cls" : "self";
      addParameters(List.of(self), true);
    }
    if (first < 0 || arguments.stream().anyMatch(each -> each.kind() == Argument.Kind.STAR)) {
      return;
    }
    String title = "Remove the surplus argument" + (mismatch.surplus() == 1 ? "" : "s");
    fixes.add(new QuickFix(title, file.path(), remove(first, count)));
    List<String> taken = new ArrayList<>(refusing.slots().stream().map(Slot::name).toList());
    for (Argument argument : arguments.subList(first, count)) {
      String name = Nodes.lastName(argument.value());
      for (int i = 1; name.isEmpty() || taken.contains(name); i++) {
        name = i == 1 ? "value" : "value" + i;
      }
      taken.add(name);
    }
    addParameters(taken.subList(refusing.slots().size(), taken.size()), false);
  }

  private void dropKeyword() {
    int index = indexOfKeyword();
    if (index >= 0) {
      String title = "Remove argument" + listed(mismatch.names());
      fixes.add(new QuickFix(title, file.path(), remove(index, index + 1)));
    }
    if (mismatch.kind() == Mismatch.Kind.UNKNOWN_KEYWORD) {
      addParameters(mismatch.names(), false);
    }
  }

  private void passByPosition() {
    int index = indexOfKeyword();
    List<Slot> slots = mismatch.called().expanded();
    if (index == positionalCount()
        && index < slots.size()
        && slots.get(index).name().equals(mismatch.names().get(0))) {
      int start = written.items().get(index).start();
      Range keyword = new Range(start, file.text().indexOf('=', start) + 1);
      String title = "Pass" + listed(mismatch.names()) + " by position";
      fixes.add(new QuickFix(title, file.path(), new TextEdit(keyword, "")));
    }
  }

  /** A new parameter gets a default, so that the function's other callers still fit. */
  private void addParameters(List<String> names, boolean first) {
    ScopeId id = refusing().origin();
    if (id == null || id.inStub() || !semantics.program().isProjectFile(id.file())) {
      return;
    }
    Scope function = semantics.scope(id);
    if (!semantics.modules().inProject(id)
        || !(function.node() instanceof Stmt.FunctionDef definition)
        || function.parameters().stream().anyMatch(each -> names.contains(each.name().text()))
        || names.stream().anyMatch(function.declarations().globals()::contains)
        || names.stream().anyMatch(function.declarations().nonlocals()::contains)) {
      return;
    }
    String text = function.tree().text();
    Brackets.Group declared = Brackets.firstAfter(text, definition.name().end());
    if (declared != null) {
      String stop = mismatch.kind() == Mismatch.Kind.TOO_MANY ? "*" : "**";
      long place =
          declared.items().stream().takeWhile(item -> !text.startsWith(stop, item.start())).count();
      String added =
          names.stream()
              .map(name -> first ? name : name + "=None")
              .collect(Collectors.joining(", "));
      fixes.add(
          new QuickFix(
              "Add parameter" + listed(names) + " to " + id.qualifiedName() + "()",
              id.file(),
              insert(declared, first ? 0 : (int) place, added)));
    }
  }

  private static String listed(List<String> names) {
    return (names.size() == 1 ? " '" : "s '") + String.join("', '", names) + "'";
  }

  private static TextEdit insert(Brackets.Group group, int place, String added) {
    List<Range> items = group.items();
    if (place < items.size()) {
      return TextEdit.insert(items.get(place).start(), added + ", ");
    }
    return items.isEmpty()
        ? TextEdit.insert(group.open() + 1, added)
        : TextEdit.insert(items.get(items.size() - 1).end(), ", " + added);
  }

  /** Removes some arguments with their commas, and keeps the comments of the others. */
  private TextEdit remove(int from, int to) {
    List<Range> items = written.items();
    int start = items.get(from).start();
    int end = items.get(to - 1).end();
    String text = file.text();
    if (to < items.size() && hasNoComment(end, items.get(to).start())) {
      end = items.get(to).start();
    } else if (from > 0 && hasNoComment(items.get(from - 1).end(), start)) {
      start = items.get(from - 1).end();
    } else {
      int next = to < items.size() ? items.get(to).start() : written.close();
      for (int at = end;
          at < next;
          at = text.charAt(at) == '#' ? SourceText.lineEnd(text, at) : at + 1) {
        end = text.charAt(at) == ',' ? at + 1 : end;
      }
    }
    return new TextEdit(new Range(start, end), "");
  }

  private boolean hasNoComment(int after, int before) {
    return file.text().substring(after, before).indexOf('#') < 0;
  }
}
