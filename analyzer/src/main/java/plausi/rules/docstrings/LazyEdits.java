package plausi.rules.docstrings;

import com.google.common.base.Suppliers;
import com.google.common.collect.ForwardingList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.text.TextEdit;

/** A fix's edit, worked out when it is first read: most findings are shown and never fixed. */
final class LazyEdits extends ForwardingList<TextEdit> {
  private final Supplier<List<TextEdit>> edits;

  LazyEdits(Supplier<@Nullable TextEdit> edit) {
    edits = Suppliers.memoize(() -> listOf(edit.get()));
  }

  private static List<TextEdit> listOf(@Nullable TextEdit edit) {
    return edit == null ? List.of() : List.of(edit);
  }

  @Override
  protected List<TextEdit> delegate() {
    return edits.get();
  }
}
