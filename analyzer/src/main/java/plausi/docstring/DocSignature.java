package plausi.docstring;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/**
 * The parameters that a docstring is compared with.
 *
 * @param parameters in order, without the receiver
 * @param tolerated further names that may have an entry
 * @param complete false when there may be parameters that this file does not show
 * @param fields the parameters are a class's fields, so they may be listed as attributes
 */
public record DocSignature(
    List<Parameter> parameters, Set<String> tolerated, boolean complete, boolean fields) {
  private static final DocSignature UNKNOWN = new DocSignature(List.of(), Set.of(), false, false);

  public static DocSignature of(Definition definition) {
    if (definition.hasBrokenHeader()) {
      return UNKNOWN;
    }
    if (definition.node() instanceof Stmt.FunctionDef function) {
      return ofFunction(definition, function);
    }
    Definition constructor = definition.constructor();
    DocSignature own = constructor == null ? ClassFields.signature(definition) : of(constructor);
    if (own == null) {
      return UNKNOWN;
    }
    // A class docstring may also describe what __new__ takes, or how instances are called.
    Set<String> tolerated = new HashSet<>(own.tolerated);
    tolerate(definition.method("__new__"), tolerated);
    tolerate(definition.method("__call__"), tolerated);
    // One of those that takes anything may hand the work to another class.
    Definition allocator = definition.method("__new__");
    boolean open = isOpen(allocator) || isOpen(definition.method("__call__"));
    return new DocSignature(own.parameters, tolerated, own.complete && !open, own.fields);
  }

  private static boolean isOpen(@Nullable Definition method) {
    return method != null && of(method).parameters.stream().anyMatch(DocSignature::isVariadic);
  }

  private static DocSignature ofFunction(Definition definition, Stmt.FunctionDef function) {
    Definition parent = definition.parent();
    boolean receives =
        parent != null
            && parent.isClass()
            && (!definition.isDecorated("staticmethod")
                || function.name().text().equals("__new__"));
    List<Parameter> parameters = new ArrayList<>(function.parameters());
    Set<String> tolerated = new HashSet<>();
    if (!parameters.isEmpty() && (receives || isReceiverName(parameters.get(0).name().text()))) {
      Parameter.Kind kind = parameters.get(0).kind();
      if (kind == Parameter.Kind.ORDINARY || kind == Parameter.Kind.POSITIONAL_ONLY) {
        tolerated.add(parameters.remove(0).name().text());
      }
    }
    // Only a property's getter is shown in help, so it is where the setter gets described.
    boolean settable = false;
    if (parent != null && definition.isDecorated("property")) {
      for (Definition sibling : definition.siblings(function.name().text())) {
        if (sibling.isDecorated("setter")) {
          settable = true;
          tolerate(sibling, tolerated);
        }
      }
    }
    return new DocSignature(parameters, tolerated, !givesCallable(definition, settable), false);
  }

  /** Whether a property gives an object that may be callable, and so may describe that call. */
  private static boolean givesCallable(Definition getter, boolean settable) {
    return (getter.isDecorated("property") || getter.isDecorated("cached_property"))
        && Exits.returned(getter.body()).stream()
            .anyMatch(
                value ->
                    value instanceof Expr.Lambda
                        || (!settable && value instanceof Expr.Attribute)
                        || (value instanceof Expr.Name name && getter.method(name.id()) != null)
                        || (value instanceof Expr.Call call
                            && (Exits.namesClass(call.callee())
                                || Nodes.lastName(call.callee()).equals("partial"))));
  }

  private static void tolerate(@Nullable Definition method, Set<String> names) {
    if (method != null && method.node() instanceof Stmt.FunctionDef function) {
      function.parameters().forEach(parameter -> names.add(parameter.name().text()));
    }
  }

  private static boolean isReceiverName(String name) {
    return name.equals("self") || name.equals("cls");
  }

  static boolean isVariadic(Parameter parameter) {
    return parameter.kind() == Parameter.Kind.VAR_POSITIONAL
        || parameter.kind() == Parameter.Kind.VAR_KEYWORD;
  }

  /** Whether a parameter must have an entry once any other has. */
  public static boolean needsEntry(Parameter parameter) {
    String name = parameter.name().text();
    return !isVariadic(parameter) && !name.startsWith("_") && !isReceiverName(name);
  }

  public List<String> names() {
    return parameters.stream().map(parameter -> parameter.name().text()).toList();
  }

  @Nullable Parameter named(String name) {
    for (Parameter parameter : parameters) {
      if (parameter.name().text().equals(name)) {
        return parameter;
      }
    }
    return null;
  }

  /** Whether an entry for a name that is no parameter can still be right. */
  boolean absorbs(DocEntry.Name name) {
    for (Parameter parameter : parameters) {
      if (parameter.kind() == Parameter.Kind.VAR_KEYWORD
          || (parameter.kind() == Parameter.Kind.VAR_POSITIONAL && name.stars() < 2)) {
        return true;
      }
    }
    return !complete || tolerated.contains(name.text()) || isReceiverName(name.text());
  }
}
