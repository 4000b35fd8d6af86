package plausi.flow;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Names a scope without positions, so that it stays the same while its file is edited. */
public final class ScopeId {
  /** What opens a scope. Comprehensions are part of the scope around them. */
  public enum Kind {
    MODULE,
    CLASS,
    FUNCTION,
    LAMBDA
  }

  private final Path file;
  private final @Nullable ScopeId parent;
  private final Kind kind;
  private final String name;
  private final int ordinal;
  private final int hash;
  private final boolean stub;

  /** A shortcut for a program whose files never change; see {@link #remembered}. */
  private @Nullable Shortcut shortcut;

  private record Shortcut(Object owner, Scope scope) {}

  private ScopeId(Path file, @Nullable ScopeId parent, Kind kind, String name, int ordinal) {
    this.file = file;
    this.parent = parent;
    this.kind = kind;
    this.name = name;
    this.ordinal = ordinal;
    hash = parent == null ? file.hashCode() : (parent.hash * 31 + name.hashCode()) * 31 + ordinal;
    stub = parent == null ? file.toString().endsWith(".pyi") : parent.stub;
  }

  public static ScopeId module(Path file) {
    return new ScopeId(file, null, Kind.MODULE, "", 0);
  }

  /** The ordinal tells apart siblings of one name. */
  ScopeId child(Kind childKind, String childName, int childOrdinal) {
    return new ScopeId(file, this, childKind, childName, childOrdinal);
  }

  /**
   * The scope that an owner has noted for this identity, if it has. Racing threads note the same.
   */
  @SuppressWarnings("ReferenceEquality") // Owners are told apart by identity.
  public @Nullable Scope remembered(Object owner) {
    Shortcut known = shortcut;
    return known != null && known.owner == owner ? known.scope : null;
  }

  public void remember(Object owner, Scope scope) {
    shortcut = new Shortcut(owner, scope);
  }

  /**
   * Whether this is in a file. Paths are slow to compare, and mostly the same object or of another
   * hash.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean isInFile(@Nullable Path other) {
    return file == other
        || (other != null && file.hashCode() == other.hashCode() && file.equals(other));
  }

  public Path file() {
    return file;
  }

  /** The scope around this one; a module is its own parent. */
  public ScopeId parent() {
    return parent == null ? this : parent;
  }

  public ScopeId module() {
    return parent == null ? this : parent.module();
  }

  public Kind kind() {
    return kind;
  }

  public String name() {
    return name;
  }

  public boolean isModule() {
    return kind == Kind.MODULE;
  }

  public boolean isClass() {
    return kind == Kind.CLASS;
  }

  public boolean isFunction() {
    return kind == Kind.FUNCTION || kind == Kind.LAMBDA;
  }

  public boolean isMethod() {
    return isFunction() && parent().isClass();
  }

  public boolean inStub() {
    return stub;
  }

  /** Whether this is the other scope, or is nested in it. */
  public boolean isWithin(ScopeId other) {
    return equals(other) || (parent != null && parent.isWithin(other));
  }

  /** The innermost class that is, or is around, this scope. */
  public @Nullable ScopeId enclosingClass() {
    return isClass() ? this : parent == null ? null : parent.enclosingClass();
  }

  /** The dotted name within the module. */
  public String qualifiedName() {
    return parent == null || parent.isModule() ? name : parent.qualifiedName() + "." + name;
  }

  /** Spells a name used in this scope as Python does: {@code __x} in class C is {@code _C__x}. */
  public String mangle(String used) {
    if (!used.startsWith("__") || used.endsWith("__")) {
      return used;
    }
    ScopeId owner = enclosingClass();
    String prefix = owner == null ? "" : owner.name.replaceFirst("^_+", "");
    return prefix.isEmpty() ? used : "_" + prefix + used;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof ScopeId id
            && hash == id.hash
            && ordinal == id.ordinal
            && kind == id.kind
            && name.equals(id.name)
            && (parent == null ? isInFile(id.file) : parent.equals(id.parent)));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return file.getFileName() + ":" + qualifiedName();
  }

  /** Whether a name is of the kind that Python keeps for itself, as {@code __init__} is. */
  public static boolean isDunder(String name) {
    return name.startsWith("__") && name.endsWith("__");
  }
}
