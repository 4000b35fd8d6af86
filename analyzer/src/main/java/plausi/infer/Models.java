package plausi.infer;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.infer.values.ClassRef;
import plausi.infer.values.ClassTraits;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/**
 * The hooks through which inference learns what libraries do beyond what their source or stubs
 * show.
 */
public interface Models {
  /** Whether the data packs give a qualified name a trait. */
  boolean has(Trait trait, String name);

  /** The qualified names that have a trait. */
  Set<String> namesWith(Trait trait);

  /** The result of a call; null to leave it to the callee's source or stub. */
  @Nullable Value call(Possibility callee, Arguments arguments);

  /** The value of an attribute; null to leave it to the usual lookup. */
  @Nullable Value attribute(Possibility receiver, String name);

  /** What a class's machinery turns one of its body's values into; null if it leaves it alone. */
  @Nullable Value memberOf(ClassRef owner, String name, Value written);

  /** What a framework passes for a parameter; null if none does. */
  @Nullable Value parameter(Scope function, int position);

  /** What a wrapper accepts, where that is not what its target does; otherwise null. */
  @Nullable Signature signature(Wrapper wrapper);

  /** Whether a class is given a constructor method of this name that its body does not show. */
  boolean generates(ClassRef type, String name);

  /**
   * A generated constructor's forms, which are none if they are not known; empty if the class has a
   * written one.
   */
  Optional<List<Signature>> constructor(ClassRef type);

  /** Whether a class decorator is one that a model accounts for. */
  boolean understands(Context outer, Expr decorator);

  /** What a class's own statement has a library make of it. */
  ClassTraits traits(ClassRef type);

  boolean isEnum(ClassRef type);

  /** The fields of a named tuple, in order; null for any other class. */
  @Nullable List<Value> tupleItems(ClassRef type);

  /**
   * The attributes of this name that a file has a library replace or add, as tests do with mocks.
   */
  List<Patch> patches(Path file, String name);

  /**
   * An attribute that is replaced for a while.
   *
   * @param creates whether it need not have existed
   */
  record Patch(Value owner, boolean creates) {}
}
