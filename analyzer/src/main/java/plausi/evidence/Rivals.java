package plausi.evidence;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.flow.Ancestry;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.Each;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;

/**
 * The owners of a name on which one use of it would work: what the receiver would have to be.
 *
 * @param called whether the use is a call
 */
record Rivals(List<Possibility> all, boolean called) {
  private static final int MOST_OWNERS = 150;

  /** Null if the name has too many owners to tell. */
  static @Nullable Rivals of(Context context, Expr.Attribute use, String name) {
    Inference inference = context.inference();
    Owners owners = Evidence.of(inference).owners;
    List<Possibility> standard = owners.standard(name);
    if (standard == null || standard.size() + owners.inProject(name).size() > MOST_OWNERS) {
      return null;
    }
    Node parent = parentOf(context, use);
    CallShape call =
        parent instanceof Expr.Call made && made.callee().range().equals(use.range())
            ? Arguments.of(context, made).shape()
            : null;
    boolean asData = needsData(parent, use);
    return new Rivals(
        Stream.concat(owners.inProject(name).stream(), standard.stream())
            .filter(
                owner -> {
                  Value value = inference.attributes.get(Value.of(owner), name).withoutNone();
                  return value.possibilities().isEmpty()
                      || (call != null
                          ? value.any(each -> mayAccept(inference, each, call))
                          : !(asData
                              && value.all(each -> each instanceof Bound || each instanceof Def)));
                })
            .toList(),
        call != null);
  }

  private static Node parentOf(Context context, Expr.Attribute use) {
    List<Node> path = Ancestry.of(context.scope().node(), use.end() - 1);
    return path.get(Math.max(0, path.size() - 2));
  }

  /** Whether a use is one that a function does not bear, or is not meant for. */
  private static boolean needsData(Node parent, Expr.Attribute use) {
    if (parent instanceof Expr.Subscript item) {
      return item.value().range().equals(use.range());
    } else if (parent instanceof Expr.Compare compare) {
      return compare.operators().get(0) != Operator.IS
          && compare.operators().get(0) != Operator.IS_NOT;
    } else if (parent instanceof Expr.Attribute outer) {
      return !ScopeId.isDunder(outer.name());
    }
    return parent instanceof Expr.Binary
        || parent instanceof Expr.Unary
        || parent instanceof Expr.Logical
        || parent instanceof Expr.Slice
        || parent instanceof Expr.Clause
        || parent instanceof Stmt.For
        || parent instanceof Stmt.Branch;
  }

  private static boolean mayAccept(Inference inference, Possibility callee, CallShape call) {
    List<Signature> forms = inference.signatures.of(callee);
    return forms == null
        ? !Boolean.FALSE.equals(inference.signatures.isCallable(callee))
        : Binder.check(forms, call) == null;
  }

  boolean any(Predicate<Possibility> test) {
    return Each.any(all, test);
  }

  /** Whether one is defined in a file, or imported at its top. */
  boolean isInSightOf(Context context) {
    Inference inference = context.inference();
    Context module = inference.context(context.id().module());
    List<ScopeId> definitions = all.stream().map(Origins::of).filter(Objects::nonNull).toList();
    return Each.any(definitions, each -> each.isInFile(module.id().file()))
        || (!definitions.isEmpty()
            && Each.any(
                module.flow().bindings(),
                binding ->
                    binding.source() instanceof Source.Imported
                        && inference
                            .variables
                            .valueOf(module, binding)
                            .any(
                                imported -> {
                                  ScopeId holder = Origins.of(imported);
                                  return holder != null
                                      && Each.any(definitions, each -> each.isWithin(holder));
                                })));
  }

  /** Whether a receiver is named after a class or module, or the other way round. */
  static boolean isNamedAlike(String receiver, Possibility owner) {
    String name =
        letters(
            owner instanceof Instance instance
                ? instance.type().name()
                : owner instanceof ModuleObject module ? module.module().name() : "?");
    String written = letters(receiver);
    return written.length() > 1 && (name.contains(written) || written.contains(name));
  }

  static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "");
  }
}
