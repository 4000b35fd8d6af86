package plausi.infer.values;

import java.util.ArrayList;
import java.util.List;

/**
 * The arguments of a call, without their values.
 *
 * @param morePositional a {@code *} argument of unknown length adds to them
 * @param moreKeywords a {@code **} argument with unknown keys adds to them
 */
public record CallShape(
    int positional, List<String> keywords, boolean morePositional, boolean moreKeywords) {
  public static final CallShape EMPTY = positional(0);

  public static CallShape positional(int count) {
    return new CallShape(count, List.of(), false, false);
  }

  /** These arguments, and another call's after them. A keyword given again replaces the first. */
  public CallShape followedBy(CallShape other) {
    List<String> all = other.keywords;
    if (!keywords.isEmpty()) {
      all = new ArrayList<>(keywords);
      all.removeAll(other.keywords);
      all.addAll(other.keywords);
    }
    return new CallShape(
        positional + other.positional,
        all,
        morePositional || other.morePositional,
        moreKeywords || other.moreKeywords);
  }
}
