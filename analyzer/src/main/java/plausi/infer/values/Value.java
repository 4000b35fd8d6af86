package plausi.infer.values;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.project.Resolution;

/** What an expression may be: a few possibilities, and how far they can be trusted. */
public final class Value {
  private static final int OPEN = 1;
  private static final int FOREIGN = 2;
  private static final int OBSERVED = 4;
  private static final int SYMBOLIC = 8;
  private static final int MOST_POSSIBILITIES = 8;

  /** The values with no possibility, by their flags: most values are such. */
  private static final Value[] EMPTY =
      java.util.stream.IntStream.range(0, 2 * SYMBOLIC)
          .mapToObj(flags -> new Value(List.of(), flags))
          .toArray(Value[]::new);

  /** No value at all: the expression never completes. */
  public static final Value NEVER = new Value(List.of(), 0);

  public static final Value UNKNOWN = new Value(List.of(), OPEN);

  /**
   * Unknown, and beyond guessing: it comes from code that cannot be read, or from a reported fault.
   */
  public static final Value UNREADABLE = new Value(List.of(), OPEN | FOREIGN);

  /** Whatever a caller will pass. */
  public static final Value ARGUMENT = new Value(List.of(), OPEN | SYMBOLIC);

  public static final Value NONE = of(Possibility.None.NONE);

  private final List<Possibility> possibilities;

  /** Asking the list would be a slow call, since lists come in several classes. */
  private final int count;

  private final int flags;
  private int hash;
  private int size;

  private Value(List<Possibility> possibilities, int flags) {
    this.possibilities = possibilities;
    this.count = possibilities.size();
    this.flags = flags;
  }

  public static Value of(Possibility possibility) {
    return ValueSize.of(possibility) > ValueSize.LARGEST
        ? UNKNOWN
        : new Value(List.of(possibility), 0);
  }

  int size() {
    int total = size;
    if (total == 0) {
      total = 1;
      for (int i = 0; i < count; i++) {
        total += ValueSize.of(possibilities.get(i));
      }
      size = total;
    }
    return total;
  }

  public static Value union(List<Value> values) {
    Value all = NEVER;
    for (Value value : values) {
      all = all.or(value);
    }
    return all;
  }

  public List<Possibility> possibilities() {
    return possibilities;
  }

  /** Whether it may also be something that is not listed. */
  public boolean isOpen() {
    return (flags & OPEN) != 0;
  }

  public boolean isUnreadable() {
    return (flags & FOREIGN) != 0;
  }

  /** Whether it rests on what the project's callers happen to pass. */
  public boolean isObserved() {
    return (flags & OBSERVED) != 0;
  }

  /** Whether knowing the arguments of the function it is computed in would tell more. */
  public boolean isSymbolic() {
    return (flags & SYMBOLIC) != 0;
  }

  /** Whether it is one of the possibilities, whoever calls. Only then is their failure an error. */
  public boolean isCertain() {
    return (flags & (OPEN | OBSERVED)) == 0 && count != 0;
  }

  public boolean isNever() {
    return count == 0 && !isOpen();
  }

  /** The one thing that this certainly is, if there is one. */
  public @Nullable Possibility only() {
    return count == 1 && isCertain() ? possibilities.get(0) : null;
  }

  /** The string that this certainly is, if there is one. */
  public @Nullable String onlyString() {
    return only() instanceof Possibility.Literal literal && literal.value() instanceof String text
        ? text
        : null;
  }

  public Value opened() {
    return withFlags(flags | OPEN);
  }

  public Value observed() {
    return withFlags(flags | OBSERVED);
  }

  public Value symbolic() {
    return withFlags(flags | SYMBOLIC);
  }

  public Value symbolicIf(boolean condition) {
    return condition ? symbolic() : this;
  }

  public Value concrete() {
    return withFlags(flags & ~SYMBOLIC);
  }

  /** This value, with the doubts of one that it was computed from. */
  public Value derivedFrom(Value origin) {
    return withFlags(flags | (origin.isOpen() ? origin.flags : origin.flags & OBSERVED));
  }

  /** An unknown value computed from this one. */
  public Value unknown() {
    return UNKNOWN.withFlags(flags | OPEN);
  }

  /** Applies an operation to each possibility; the result keeps this value's doubts. */
  public Value map(Function<Possibility, Value> operation) {
    Value all = NEVER;
    for (int i = 0; i < count; i++) {
      all = all.or(operation.apply(possibilities.get(i)));
    }
    return all.derivedFrom(this);
  }

  /** Replaces each possibility, keeping every flag. */
  public Value replace(Function<Possibility, Value> operation) {
    return map(operation).symbolicIf(isSymbolic());
  }

  public Value filter(Predicate<Possibility> keep) {
    List<Possibility> kept = new ArrayList<>(count);
    for (Possibility possibility : possibilities) {
      if (keep.test(possibility)) {
        kept.add(possibility);
      }
    }
    return kept.size() == count ? this : new Value(List.copyOf(kept), flags);
  }

  public boolean any(Predicate<Possibility> test) {
    for (int i = 0; i < count; i++) {
      if (test.test(possibilities.get(i))) {
        return true;
      }
    }
    return false;
  }

  public boolean all(Predicate<Possibility> test) {
    for (int i = 0; i < count; i++) {
      if (!test.test(possibilities.get(i))) {
        return false;
      }
    }
    return true;
  }

  public Value withoutNone() {
    for (int i = 0; i < count; i++) {
      if (possibilities.get(i) == Possibility.None.NONE) {
        return filter(possibility -> possibility != Possibility.None.NONE);
      }
    }
    return this;
  }

  /** Either value. Past a budget the rest become unknown; literals of one type give way first. */
  public Value or(Value other) {
    if (other.count == 0) {
      return withFlags(flags | other.flags);
    } else if (count == 0) {
      return other.withFlags(flags | other.flags);
    } else if (count == other.count && possibilities.equals(other.possibilities)) {
      return withFlags(flags | other.flags);
    }
    List<Possibility> merged = new ArrayList<>(possibilities);
    int mergedFlags = flags | other.flags;
    for (Possibility possibility : other.possibilities) {
      if (!merged.contains(possibility) && !widenInto(merged, possibility)) {
        if (merged.size() < MOST_POSSIBILITIES) {
          merged.add(possibility);
        } else {
          mergedFlags |= OPEN;
        }
      }
    }
    return new Value(List.copyOf(merged), mergedFlags);
  }

  private static boolean widenInto(List<Possibility> merged, Possibility added) {
    if (added instanceof Possibility.Literal literal) {
      for (int i = 0; i < merged.size(); i++) {
        if (merged.get(i) instanceof Possibility.Literal existing
            && existing.type().equals(literal.type())) {
          merged.set(i, Possibility.Literal.any(literal.type()));
          return true;
        }
      }
    }
    return false;
  }

  private Value withFlags(int changed) {
    return changed == flags
        ? this
        : count == 0 ? EMPTY[changed] : new Value(possibilities, changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Value value
            && flags == value.flags
            && hashCode() == value.hashCode()
            && possibilities.equals(value.possibilities));
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = possibilities.hashCode() * 31 + flags;
    }
    return hash;
  }

  @Override
  public String toString() {
    return possibilities
        + (isOpen() ? " open" : "")
        + (isUnreadable() ? " unreadable" : "")
        + (isObserved() ? " observed" : "");
  }

  /** This value without the particular strings and numbers, so that more values compare equal. */
  public Value widened() {
    return any(each -> each instanceof Possibility.Literal literal && literal.value() != null)
        ? replace(
            each ->
                of(
                    each instanceof Possibility.Literal literal
                        ? Possibility.Literal.any(literal.type())
                        : each))
        : this;
  }

  /** A module, which is unreadable unless it is found. */
  public static Value ofModule(Resolution resolution) {
    return resolution instanceof Resolution.Found found
        ? Value.of(new Possibility.ModuleObject(found))
        : Value.UNREADABLE;
  }
}
