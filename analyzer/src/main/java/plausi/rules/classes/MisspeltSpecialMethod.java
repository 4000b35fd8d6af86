package plausi.rules.classes;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import plausi.config.Severity;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Suggestions;
import plausi.semantic.Semantics;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Spelling;

/** Reports methods whose names just miss those that Python calls. */
final class MisspeltSpecialMethod extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "misspelt-special-method",
          Severity.WARNING,
          "A method named almost like a special method",
          """
          Python never calls it, so the class silently keeps the default behaviour. The name is one
          slip from a special method that the class lacks, and nothing in the project or its
          libraries uses it.
          """,
          """
          class Point:
              def __inti__(self):
                  self.x = 0
          """,
          """
          class Point:
              def __init__(self):
                  self.x = 0
          """);

  private static final Set<String> SPECIAL = SpecialMethods.all();

  /** Shorter names, such as {@code __or__}, are one slip from too many others. */
  private static final int SHORTEST = "__str__".length();

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.FunctionDef.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Identifier written = ((Stmt.FunctionDef) node).name();
    String name = written.text();
    ClassRef type = ClassRules.checkedClass(context);
    if (type == null
        || !name.startsWith("_")
        || !name.endsWith("_")
        || SPECIAL.contains(name)
        || SpecialMethods.FOREIGN.contains(name)) {
      return;
    }
    String regular = "__" + name.replaceAll("^_+|_+$", "") + "__";
    // Libraries name their own hooks with one underscore on each side.
    boolean hook = name.length() == regular.length() - 2 && !name.equals("_init_");
    String meant =
        hook
            ? null
            : SPECIAL.contains(regular)
                ? regular
                : name.length() >= SHORTEST ? Spelling.closest(name, SPECIAL, 1) : null;
    Semantics semantics = context.semantics();
    if (meant != null
        && !semantics.classes().binds(type, meant)
        && !ClassRules.isLocalToTest(type, semantics)
        && !ClassRules.isReadInBody(context.code(), name)
        && semantics.index().isComplete()
        && Stream.of(Fact.READS, Fact.CALLS, Fact.MENTIONS)
            .noneMatch(fact -> semantics.index().has(fact, name))
        && semantics.classes().findFrom(type, 1, name) == null
        && !semantics.program().modules().standardLibraryMentions(name)
        && !semantics.modules().anyLibraryMentions(name)) {
      context.report(
          written.range(),
          "Python never calls '" + name + "'" + Spelling.didYouMean(meant),
          List.of(),
          Suggestions.replace(written.range(), meant));
    }
  }
}
