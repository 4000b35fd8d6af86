package plausi.rules.classes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The methods that Python calls by itself. */
final class SpecialMethods {
  /** How many arguments, besides the instance, Python passes to each. */
  static final Map<String, Integer> ARGUMENTS = arguments();

  /** Those that are passed a varying number of arguments. */
  private static final List<String> VARYING =
      names("init new call init_subclass class_getitem post_init round get prepare subclasshook");

  /** Those that only Python 2 or Cython calls. */
  static final Set<String> FOREIGN =
      Set.copyOf(
          names(
              """
              div idiv rdiv cmp rcmp nonzero unicode long hex oct coerce getslice setslice delslice
              cinit dealloc
              """));

  private SpecialMethods() {}

  static Set<String> all() {
    Set<String> all = new HashSet<>(VARYING);
    all.addAll(ARGUMENTS.keySet());
    return all;
  }

  private static Map<String, Integer> arguments() {
    Map<String, Integer> counts = new HashMap<>();
    names(
            """
            del repr str bytes hash bool dir len length_hint iter next reversed neg pos abs invert
            complex int float index trunc floor ceil enter aenter await aiter anext fspath sizeof
            getstate getnewargs getnewargs_ex reduce copy
            """)
        .forEach(name -> counts.put(name, 0));
    names(
            """
            lt le eq ne gt ge format getattr getattribute delattr delete getitem delitem missing
            contains instancecheck subclasscheck setstate reduce_ex deepcopy divmod rdivmod
            """)
        .forEach(name -> counts.put(name, 1));
    for (String stem :
        List.of(
            "add",
            "sub",
            "mul",
            "matmul",
            "truediv",
            "floordiv",
            "mod",
            "pow",
            "lshift",
            "rshift",
            "and",
            "xor",
            "or")) {
      List.of("", "r", "i").forEach(form -> counts.put("__" + form + stem + "__", 1));
    }
    names("setattr setitem set set_name").forEach(name -> counts.put(name, 2));
    names("exit aexit").forEach(name -> counts.put(name, 3));
    return Map.copyOf(counts);
  }

  private static List<String> names(String stems) {
    return Arrays.stream(stems.strip().split("\\s+")).map(stem -> "__" + stem + "__").toList();
  }
}
