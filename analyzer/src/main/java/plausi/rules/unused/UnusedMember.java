package plausi.rules.unused;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Declarations;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.SelfWrites;
import plausi.infer.values.ClassRef;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Nodes;
import plausi.syntax.Notes;
import plausi.syntax.Stmt;

/** Reports private methods and attributes that nothing reads. */
final class UnusedMember extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unused-member",
          Severity.HINT,
          "A private method or attribute that nothing uses",
          """
          The name starts with `_`, and no file of the project reads it or has it in a string. Classes with a
          decorator, a metaclass or a base from a library are spared, since that code may read it.
          """,
          """
          class Counter:
              def __init__(self):
                  self.total = 0
                  self._previous = 0
          """,
          """
          class Counter:
              def __init__(self):
                  self.total = 0
          """);

  private static final Set<String> PLAIN_DECORATORS =
      Set.of("staticmethod", "classmethod", "property");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    Usage usage = Usage.of(context);
    for (Usage.Names names : usage.scopes) {
      Scope type = names.scope();
      if (!type.id().isClass() || !type.decorators().isEmpty()) {
        continue;
      }
      Set<String> seen = new HashSet<>();
      for (Usage.Definition each : members(names, usage)) {
        String name = each.name();
        if (UnusedRules.isPrivate(name)
            && !usage.attributes.contains(name)
            && !names.read().contains(name)
            && seen.add(name)
            && isUnknownElsewhere(context, usage, type.id(), name)) {
          UnusedRules.report(
              context,
              each.target(),
              "'" + name + "' of '" + type.id().name() + "' is private and never used",
              List.of());
        }
      }
    }
  }

  private static boolean isUnknownElsewhere(
      RuleContext context, Usage usage, ScopeId type, String name) {
    String mangled = type.mangle(name);
    return !usage.attributes.contains(mangled)
        && !Elsewhere.reads(context, mangled)
        && !Elsewhere.spells(context, name)
        && !Elsewhere.spells(context, mangled)
        && !Elsewhere.sharesInstances(context.semantics(), new ClassRef(type));
  }

  /** The private attributes that a method sets. */
  private record Sets(List<String> names) {}

  private static List<Usage.Definition> members(Usage.Names type, Usage usage) {
    List<Usage.Definition> members = new ArrayList<>(type.unread());
    members.removeIf(
        each ->
            each.site() instanceof Stmt.FunctionDef method
                && !method.decorators().stream()
                    .map(Nodes::lastName)
                    .allMatch(PLAIN_DECORATORS::contains));
    for (Scope method : type.scope().children()) {
      Notes notes = method.notes();
      Sets known = notes == null ? null : notes.get(Sets.class);
      if (known == null || !usage.attributes.containsAll(known.names)) {
        List<Usage.Definition> set = privateWrites(method);
        members.addAll(set);
        if (notes != null) {
          notes.put(new Sets(set.stream().map(Usage.Definition::name).toList()));
        }
      }
    }
    return members;
  }

  private static List<Usage.Definition> privateWrites(Scope method) {
    List<Usage.Definition> writes = new ArrayList<>();
    for (Declarations.Write write : method.declarations().writes()) {
      if (write.site() instanceof Expr.Attribute attribute
          && UnusedRules.isPrivate(attribute.name())
          && SelfWrites.isSelf(method, method.selfName(), write.receiver())) {
        writes.add(
            new Usage.Definition(
                attribute.name(),
                new Identifier(attribute.nameStart(), attribute.end(), attribute.name()),
                attribute));
      }
    }
    return writes;
  }
}
