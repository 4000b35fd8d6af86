package plausi.docstring;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Section.Kind;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Recognises entries that name no parameter and are still right, being about something else. */
final class OtherSubjects {
  private static final Pattern GONE =
      Pattern.compile("\\b(deprecated|removed in|no longer)\\b", Pattern.CASE_INSENSITIVE);

  private OtherSubjects() {}

  /** Whether no entry is about the signature, so that none can be missing from them. */
  static boolean fillDocstring(Definition definition, Docstring docstring, DocSignature signature) {
    Section section = docstring.section(Kind.PARAMETERS);
    // A class may list the options of another method, or of its configuration.
    return isForeign(section, signature)
        || (definition.isClass()
            && signature.names().stream().noneMatch(docstring::covers)
            && (section == null || (signature.names().isEmpty() && section.entries().size() > 1)));
  }

  /** Takes such entries from the stale ones, and what they stand for from the missing. */
  static void remove(
      Definition definition,
      Docstring docstring,
      DocSignature signature,
      Knowledge knowledge,
      List<Audit.Stale> stale,
      List<Parameter> missing) {
    // So many beside a complete list are its parts, or what else the result depends on.
    boolean extras = missing.isEmpty() && stale.size() > Math.max(2, signature.names().size());
    if (extras || fillDocstring(definition, docstring, signature)) {
      stale.clear();
    }
    for (Audit.Stale each : List.copyOf(stale)) {
      String name = each.name();
      List<Parameter> family =
          missing.stream().filter(one -> standsFor(name, one.name().text())).toList();
      if (family.size() > 1) {
        missing.removeAll(family);
        stale.remove(each);
      } else if ((missing.isEmpty() && isAttribute(definition, name))
          || isAcceptedOtherwise(definition, docstring, name, knowledge)) {
        stale.remove(each);
      }
    }
  }

  /** Whether a class declares this attribute, or sets it on an object. */
  private static boolean isAttribute(Definition type, String name) {
    boolean[] found = {false};
    Locals.walk(
        type.isClass() ? type.body() : List.of(),
        node ->
            found[0] |=
                (node instanceof Stmt.AnnotatedAssign field
                        && Nodes.lastName(field.target()).equals(name))
                    || (node instanceof Stmt.Assign assignment
                        && assignment.targets().stream()
                            .anyMatch(
                                each ->
                                    each instanceof Expr.Attribute set
                                        && set.name().equals(name))));
    return found[0];
  }

  /** Whether a name may be a decorator's parameter, a mapping's key, a link's label, or gone. */
  private static boolean isAcceptedOtherwise(
      Definition definition, Docstring docstring, String name, Knowledge knowledge) {
    Definition constructor = definition.constructor();
    DocEntry entry = docstring.parameter(name);
    Section section = entry == null ? null : docstring.sectionAt(entry.firstLine());
    return Decorations.handle(definition, name, knowledge)
        || isTakenByInnerFunction(definition, name)
        || (constructor != null && Decorations.handle(constructor, name, knowledge))
        || (entry != null && docstring.description(entry).matches("https?://\\S+"))
        || (entry != null && GONE.matcher(docstring.description(entry)).find())
        || (section != null
            && section.kind() != Kind.PARAMETERS
            && Locals.hasString(definition.body(), name));
  }

  /** A factory, as of decorators, may describe the function that it makes. */
  private static boolean isTakenByInnerFunction(Definition factory, String name) {
    for (Expr result : factory.isClass() ? List.<Expr>of() : Exits.returned(factory.body())) {
      Definition made = result instanceof Expr.Name inner ? factory.method(inner.id()) : null;
      if (made != null && DocSignature.of(made).named(name) != null) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether an entry such as {@code xi} stands for this parameter among {@code x1} and {@code x2}.
   */
  private static boolean standsFor(String entry, String parameter) {
    int stem = entry.length() - 1;
    return stem > 0
        && "ijknN".indexOf(entry.charAt(stem)) >= 0
        && parameter.length() > stem
        && parameter.startsWith(entry.substring(0, stem))
        && parameter.substring(stem).chars().allMatch(Character::isDigit);
  }

  /**
   * Whether a section is about something else, such as a dictionary's keys or a marker's options:
   * it has none of the parameters, and too many entries for a change of names.
   */
  static boolean isForeign(@Nullable Section section, DocSignature signature) {
    List<String> names = signature.names();
    return section != null
        && !names.isEmpty()
        && signature.parameters().stream().noneMatch(DocSignature::isVariadic)
        && section.entries().size() > names.size()
        && section.entries().stream()
            .allMatch(entry -> names.stream().noneMatch(name -> entry.name(name) != null));
  }
}
