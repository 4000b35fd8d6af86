package plausi.infer.values;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.project.Resolution;

/** One thing that a value may be. Possibilities compare by value and hold no positions. */
public sealed interface Possibility {
  /** The None object. */
  enum None implements Possibility {
    NONE
  }

  /**
   * A str, bytes, int, float, complex or bool.
   *
   * @param value a String, Long or Boolean, where it is known
   */
  record Literal(String type, @Nullable Object value) implements Possibility {
    public static Literal any(String type) {
      return new Literal(type, null);
    }
  }

  /**
   * An instance of a class.
   *
   * @param arguments the values of the class's type parameters, where known
   * @param exact false when it may be an instance of a subclass
   * @param creation the constructor call that made it, kept when that was given a function
   */
  record Instance(ClassRef type, List<Value> arguments, boolean exact, @Nullable Frame creation)
      implements Possibility {
    public Instance(ClassRef type, boolean exact) {
      this(type, List.of(), exact, null);
    }

    // Written out, since the generated methods are slow until they are fully compiled.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Instance that
          && exact == that.exact
          && type.equals(that.type)
          && arguments.equals(that.arguments)
          && Objects.equals(creation, that.creation);
    }

    @Override
    public int hashCode() {
      return type.hashCode() * 31
          + (arguments.isEmpty() ? 0 : arguments.hashCode())
          + Objects.hashCode(creation)
          + (exact ? 1 : 0);
    }
  }

  /** A tuple, or a list that nothing has changed, of known length. */
  record Items(boolean tuple, List<Value> items) implements Possibility {}

  /** A dictionary that nothing has changed, with these string keys in this order. */
  record Entries(List<String> keys, List<Value> values) implements Possibility {}

  /** An object, such as parsed options, with these attributes besides those of its class. */
  record Bag(ClassRef type, List<String> names, List<Value> values) implements Possibility {}

  /** A class itself; when not exact, it or any subclass. */
  record ClassObject(ClassRef type, List<Value> arguments, boolean exact) implements Possibility {
    public ClassObject(ClassRef type, boolean exact) {
      this(type, List.of(), exact);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ClassObject that
          && exact == that.exact
          && type.equals(that.type)
          && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
      return type.hashCode() * 37
          + (arguments.isEmpty() ? 0 : arguments.hashCode())
          + (exact ? 1 : 0);
    }
  }

  /** A function or lambda, with the call of the function around it if that is a particular one. */
  record Def(ScopeId scope, @Nullable Frame closure) implements Possibility {
    public Frame blindFrame() {
      return Frame.blind(scope, closure);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Def that
          && scope.equals(that.scope)
          && Objects.equals(closure, that.closure);
    }

    @Override
    public int hashCode() {
      return scope.hashCode() * 31 + Objects.hashCode(closure);
    }
  }

  /** A function that a stub declares in several forms. */
  record Overloads(List<ScopeId> forms) implements Possibility {}

  /** A method together with its instance or class. */
  record Bound(Possibility function, Possibility self) implements Possibility {}

  record ModuleObject(Resolution.Found module) implements Possibility {}

  /** The result of {@code super()} in a method of {@code after}. */
  record Super(ClassRef after, Possibility self) implements Possibility {}

  /** A function wrapped by one of Python's own descriptors. */
  record Descriptor(Descriptor.Kind kind, Value function) implements Possibility {
    public enum Kind {
      PROPERTY,
      SETTABLE_PROPERTY,
      CACHED_PROPERTY,
      STATIC_METHOD,
      CLASS_METHOD
    }
  }

  /** A callable that passes its arguments, and those in {@code supplied}, on to another. */
  record Wrapper(Wrapper.Kind kind, Possibility target, CallShape supplied) implements Possibility {
    /** What did the wrapping. */
    public enum Kind {
      PARTIAL,
      CACHE,
      CONTEXT_MANAGER,
      ASYNC_CONTEXT_MANAGER,
      DISPATCH,
      PATCH,
      /** A decorator that could not be followed, and may have done anything. */
      UNREAD
    }

    public Wrapper(Wrapper.Kind kind, Possibility target) {
      this(kind, target, CallShape.EMPTY);
    }
  }

  /** A library object that only a model understands, such as {@code wraps(f)} or {@code Union}. */
  record Intrinsic(String name, Value captured) implements Possibility {}

  /** An annotation used as a value, such as an alias or a type variable. */
  record TypeForm(Value meaning) implements Possibility {}

  /** The values that a {@code Literal[...]} annotation allows; only within a declared type. */
  record OneOf(List<Literal> literals) implements Possibility {}

  /** A type variable within a declared type, until a call or an instance fills it in. */
  record Placeholder(String name, Value bound) implements Possibility {
    public Placeholder(String name) {
      this(name, Value.NEVER);
    }
  }
}
