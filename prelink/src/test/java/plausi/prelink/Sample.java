package plausi.prelink;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Uses each shape of lambda and each type of record field, and lists what they give. */
public final class Sample implements Supplier<List<Object>> {
  private record Fields(
      boolean z, char c, byte b, short s, int i, long j, float f, double d, String text) {}

  private record Empty() {}

  private interface Named {
    private String name() {
      return "named";
    }

    default Supplier<String> later() {
      return this::name;
    }
  }

  private static final class Inner implements Named {
    Supplier<String> outerSecret() {
      return Sample::secret;
    }
  }

  private final List<Object> seen = new ArrayList<>();

  private static String secret() {
    return "secret";
  }

  private static long twice(long number) {
    return 2 * number;
  }

  @Override
  public List<Object> get() {
    lambdas(1L << 40, 0.5);
    records();
    return seen;
  }

  private void lambdas(long wide, double half) {
    Function<String, String> capturing = text -> text + wide + half + seen.size();
    Function<String, Integer> boxing = String::length;
    ToLongFunction<Integer> unboxing = Sample::twice;
    ToIntFunction<Character> letter = Math::abs;
    IntToLongFunction widening = Sample::twice;
    Consumer<Object> dropping = seen::add;
    Consumer<Long> droppingWide = Sample::twice;
    Function<String, StringBuilder> constructing = StringBuilder::new;
    IntFunction<int[]> array = int[]::new;
    BiFunction<List<String>, Integer, String> unbound = List::get;
    LongSupplier generic = List.of(7L).iterator()::next;
    Predicate<String> constant = String::isEmpty;
    dropping.accept(capturing.apply("a"));
    droppingWide.accept(1L);
    seen.addAll(
        List.of(
            boxing.apply("four"),
            unboxing.applyAsLong(3),
            letter.applyAsInt('a'),
            widening.applyAsLong(-4),
            constructing.apply("built").toString(),
            array.apply(2).length,
            unbound.apply(List.of("first"), 0),
            generic.getAsLong(),
            constant.test(""),
            new Inner().later().get(),
            new Inner().outerSecret().get()));
  }

  private void records() {
    List<Object> all = new ArrayList<>(List.of(new Empty(), new Empty(), "other"));
    // Each differs from the last two, which are equal, in one field.
    for (int field = 0; field < 11; field++) {
      all.add(
          new Fields(
              field == 0,
              field == 1 ? 'a' : 'b',
              (byte) (field == 2 ? 1 : -2),
              (short) (field == 3 ? 1 : -2),
              field == 4 ? 1 : 2,
              field == 5 ? 1L << 40 : 0,
              field == 6 ? 0 : Float.NaN,
              field == 7 ? 0.0 : -0.0,
              field == 8 ? null : "text"));
    }
    for (Object one : all) {
      seen.add(one.hashCode());
      seen.add(one.toString());
      all.forEach(other -> seen.add(one.equals(other)));
    }
  }
}
