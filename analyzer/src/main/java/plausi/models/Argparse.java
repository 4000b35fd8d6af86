package plausi.models;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.Source;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Value;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/**
 * The namespaces that {@code argparse} fills in, where one function builds the parser and parses.
 */
final class Argparse implements Model {
  private static final Set<String> HARMLESS =
      Set.of("parse_args", "error", "print_help", "print_usage", "format_help", "exit");
  private static final Set<String> BRANCHING =
      Set.of("add_argument_group", "add_mutually_exclusive_group", "add_subparsers", "add_parser");

  private final Inference inference;

  Argparse(Inference inference) {
    this.inference = inference;
  }

  @Override
  public List<String> names() {
    return List.of("argparse.ArgumentParser.parse_args");
  }

  @Override
  public @Nullable Value call(String name, Value captured, Arguments arguments) {
    Context context = arguments.context();
    Expr.Call call = arguments.call();
    ClassRef namespace = inference.builtins.type("argparse.Namespace");
    if (context == null
        || namespace == null
        || arguments.count() > 2
        || !arguments.shape().keywords().stream().allMatch("args"::equals)
        || !(call != null
            && call.callee() instanceof Expr.Attribute method
            && method.value() instanceof Expr.Name parser)
        || !isBuiltHere(context, parser.id(), "ArgumentParser")) {
      return null;
    }
    Set<String> names = new TreeSet<>();
    for (Expr.Call each : context.flow().calls()) {
      if (each.callee() instanceof Expr.Attribute step
          && !collect(context, step, each.arguments(), parser.id(), names)) {
        return null;
      }
    }
    return Value.of(
        new Bag(namespace, List.copyOf(names), Collections.nCopies(names.size(), Value.UNKNOWN)));
  }

  /** Whether a variable holds a new parser, or part of one, that no other code gets hold of. */
  private static boolean isBuiltHere(Context context, String name, String... makers) {
    Flow.Variable variable = context.flow().local(name);
    // A fingerprint leaves out the bodies of a module's functions.
    context.inference().program.watch(context.id().file());
    boolean usedInside =
        context.scope().children().stream()
            .anyMatch(child -> context.scope().tree().textOf(child.node()).contains(name + "."));
    return variable != null
        && !variable.isShared()
        && !usedInside
        && !variable.bindings().isEmpty()
        && variable.bindings().stream()
            .allMatch(
                binding ->
                    Source.expressionOf(binding.source()) instanceof Expr.Call call
                        && List.of(makers).contains(Nodes.lastName(call.callee()))
                        && Literals.keyword(call.arguments(), "parents") == null
                        && call.arguments().stream()
                            .noneMatch(each -> each.kind() == Argument.Kind.DOUBLE_STAR));
  }

  /** Adds the destinations of one call; false if it may add some that cannot be seen. */
  private static boolean collect(
      Context context,
      Expr.Attribute step,
      List<Argument> arguments,
      String parser,
      Set<String> names) {
    boolean literal =
        arguments.stream()
            .allMatch(
                each -> each.kind() == Argument.Kind.KEYWORD || each.value() instanceof Expr.Str);
    Expr destination = Literals.keyword(arguments, "dest");
    if (destination instanceof Expr.Str text) {
      names.add(text.value());
    }
    if (step.name().equals("set_defaults")) {
      arguments.stream()
          .map(Argument::keyword)
          .filter(Objects::nonNull)
          .forEach(keyword -> names.add(keyword.text()));
      return literal;
    } else if (step.name().equals("add_argument")) {
      List<String> flags =
          arguments.stream()
              .filter(each -> each.keyword() == null && each.value() instanceof Expr.Str)
              .map(each -> ((Expr.Str) each.value()).value())
              .toList();
      if (destination == null && !flags.isEmpty()) {
        String flag =
            flags.stream().filter(each -> each.startsWith("--")).findFirst().orElse(flags.get(0));
        names.add(flag.startsWith("-") ? flag.replaceFirst("^-+", "").replace('-', '_') : flag);
      }
      Expr action = Literals.keyword(arguments, "action");
      return literal
          && (destination == null || destination instanceof Expr.Str)
          && (action == null || action instanceof Expr.Str);
    } else if (BRANCHING.contains(step.name())) {
      return context.flow().bindings().stream()
          .anyMatch(
              binding ->
                  Source.expressionOf(binding.source()) instanceof Expr.Call call
                      && call.callee().end() == step.end()
                      && isBuiltHere(context, binding.name(), step.name()));
    }
    return !Nodes.lastName(step.value()).equals(parser) || HARMLESS.contains(step.name());
  }
}
