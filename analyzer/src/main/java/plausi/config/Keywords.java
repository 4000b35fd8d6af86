package plausi.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How enum constants are spelt in settings and on the command line. */
public final class Keywords {
  private Keywords() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> all(Enum<?>[] constants) {
    List<String> words = new ArrayList<>();
    for (Enum<?> constant : constants) {
      words.add(of(constant));
    }
    return List.copyOf(words);
  }
}
