package plausi.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Source;
import plausi.infer.values.CallShape;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;

/** The arguments of one call. Their values are worked out only if they are asked for. */
public final class Arguments {
  private static final class Lazy {
    @Nullable Value value;
    final @Nullable Expr expression;

    Lazy(@Nullable Value value, @Nullable Expr expression) {
      this.value = value;
      this.expression = expression;
    }
  }

  private final @Nullable Context context;
  private final Expr.@Nullable Call call;
  private final int depth;
  private final List<Lazy> positional = new ArrayList<>();
  private final List<String> keywords = new ArrayList<>(0);
  private final List<Lazy> keywordValues = new ArrayList<>(0);
  private boolean morePositional;
  private boolean moreKeywords;
  private boolean decoration;
  private int placed = Integer.MAX_VALUE;

  private Arguments(@Nullable Context context, Expr.@Nullable Call call, int depth) {
    this.context = context;
    this.call = call;
    this.depth = depth;
  }

  /** The arguments of a call that Python makes by itself, such as that of a decorator. */
  public static Arguments of(int depth, Value... values) {
    Arguments arguments = new Arguments(null, null, depth);
    for (Value value : values) {
      arguments.positional.add(new Lazy(value, null));
    }
    return arguments;
  }

  /** The one argument of a decorator. */
  public static Arguments decorating(int depth, Value decorated) {
    Arguments arguments = of(depth, decorated);
    arguments.decoration = true;
    return arguments;
  }

  /** Arguments of which nothing is known. */
  public static Arguments unknown(int depth) {
    Arguments arguments = of(depth);
    arguments.addUnknownPositional();
    arguments.moreKeywords = true;
    return arguments;
  }

  public static Arguments of(Context context, Expr.Call call) {
    Arguments arguments = new Arguments(context, call, context.frame().depth());
    for (Argument argument : call.arguments()) {
      arguments.add(context, argument);
    }
    return arguments;
  }

  private void add(Context scope, Argument argument) {
    Expr value = argument.value();
    if (value instanceof Expr.Broken) {
      addUnknownPositional();
      moreKeywords = true;
    } else if (argument.keyword() != null) {
      keywords.add(argument.keyword().text());
      keywordValues.add(new Lazy(null, value));
    } else if (argument.kind() == Argument.Kind.POSITIONAL) {
      positional.add(new Lazy(null, value));
    } else if (argument.kind() == Argument.Kind.STAR) {
      Possibility sequence = scope.valueOf(value).only();
      List<Value> items = sequence == null ? null : scope.inference().elements.items(sequence);
      if (items == null) {
        addUnknownPositional();
      } else {
        items.forEach(item -> positional.add(new Lazy(item, null)));
      }
    } else if (scope.valueOf(value).only() instanceof Possibility.Entries entries) {
      keywords.addAll(entries.keys());
      entries.values().forEach(item -> keywordValues.add(new Lazy(item, null)));
    } else {
      moreKeywords = true;
    }
  }

  private void addUnknownPositional() {
    morePositional = true;
    placed = Math.min(placed, positional.size());
  }

  /** The same call with one more argument in front, as when a method is bound. */
  public Arguments after(Value first) {
    Arguments longer = copy();
    longer.positional.add(0, new Lazy(first, null));
    longer.placed = morePositional ? placed + 1 : placed;
    return longer;
  }

  /** The same call after some arguments whose values are not kept. */
  Arguments after(CallShape supplied) {
    if (supplied.morePositional()) {
      return unknown(depth);
    }
    Arguments longer = copy();
    longer.positional.addAll(
        0, Collections.nCopies(supplied.positional(), new Lazy(Value.UNKNOWN, null)));
    longer.placed = morePositional ? placed + supplied.positional() : placed;
    longer.moreKeywords |= supplied.moreKeywords() || !supplied.keywords().isEmpty();
    return longer;
  }

  private Arguments copy() {
    Arguments copy = new Arguments(context, call, depth);
    copy.positional.addAll(positional);
    copy.keywords.addAll(keywords);
    copy.keywordValues.addAll(keywordValues);
    copy.morePositional = morePositional;
    copy.moreKeywords = moreKeywords;
    copy.decoration = decoration;
    return copy;
  }

  public CallShape shape() {
    return new CallShape(positional.size(), List.copyOf(keywords), morePositional, moreKeywords);
  }

  public int count() {
    return positional.size();
  }

  public int depth() {
    return depth;
  }

  /** Where the call is written, if it is. */
  public @Nullable Context context() {
    return context;
  }

  public Expr.@Nullable Call call() {
    return call;
  }

  /** A positional argument; unknown if there is none. */
  public Value at(int position) {
    return position < Math.min(placed, positional.size())
        ? force(positional.get(position))
        : Value.UNKNOWN;
  }

  /** Any of the positional arguments from one on. */
  Value from(int position) {
    Value value = Value.NEVER;
    for (int i = position; i < positional.size(); i++) {
      value = value.or(at(i));
    }
    return value;
  }

  /** Whether a definition is being decorated. */
  public boolean isDecoration() {
    return decoration;
  }

  /** Whether the instance that a method is bound to remembers the function it was made from. */
  boolean startsWithCreatedObject() {
    Value first =
        positional.isEmpty() || positional.get(0).expression != null
            ? null
            : positional.get(0).value;
    return first != null
        && first.only() instanceof Instance instance
        && instance.creation() != null;
  }

  /** Whether the call is itself written as a decorator. */
  public boolean isDecorator() {
    return context != null
        && call != null
        && context.scope().children().stream()
            .anyMatch(
                child ->
                    child.decorators().stream()
                        .anyMatch(
                            decorator ->
                                decorator.start() == call.start()
                                    && decorator.end() == call.end()));
  }

  /** Whether the call passes a function by its name, as one does in decorating by hand. */
  public boolean wrapsFunction() {
    if (context == null
        || call == null
        || call.arguments().isEmpty()
        || !(call.arguments().get(0).value() instanceof Expr.Name name)) {
      return false;
    }
    // A parameter of a general frame is not looked into, since that would mean reading its callers.
    boolean passedIn =
        context.frame().isGeneral()
            && context.id().isFunction()
            && context.flow().local(name.id()) != null
            && !(context.flow().versionAt(name) instanceof Binding binding
                && binding.source() instanceof Source.Defined);
    return !passedIn && context.valueOf(name).only() instanceof Def;
  }

  public @Nullable Value keyword(String name) {
    int index = keywords.indexOf(name);
    return index < 0 ? null : force(keywordValues.get(index));
  }

  /** What the parameter at a position receives; null if it is left to its default. */
  public @Nullable Value forParameter(Parameter parameter, int position) {
    Parameter.Kind kind = parameter.kind();
    if (kind == Parameter.Kind.VAR_POSITIONAL || kind == Parameter.Kind.VAR_KEYWORD) {
      return Value.UNKNOWN;
    }
    if (kind != Parameter.Kind.KEYWORD_ONLY && position < positional.size()) {
      return at(position);
    }
    Value named = kind == Parameter.Kind.POSITIONAL_ONLY ? null : keyword(parameter.name().text());
    return named != null
        ? named
        : moreKeywords || (morePositional && kind != Parameter.Kind.KEYWORD_ONLY)
            ? Value.UNKNOWN
            : null;
  }

  private Value force(Lazy lazy) {
    if (lazy.value == null) {
      lazy.value =
          context == null || lazy.expression == null
              ? Value.UNKNOWN
              : context.valueOf(lazy.expression);
    }
    return lazy.value;
  }
}
