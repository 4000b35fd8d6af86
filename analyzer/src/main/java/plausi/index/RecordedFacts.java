package plausi.index;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;

/** One function's facts, kept so that later versions of its file need not walk it. */
final class RecordedFacts implements Facts {
  final ScopeId function;
  private final List<Consumer<Facts>> steps = new ArrayList<>();

  RecordedFacts(ScopeId function) {
    this.function = function;
  }

  void replay(Facts into) {
    for (int i = 0; i < steps.size(); i++) {
      steps.get(i).accept(into);
    }
  }

  @Override
  public void add(Fact fact, String name, ScopeId scope) {
    steps.add(into -> into.add(fact, name, scope));
  }

  @Override
  public void addByBothNames(Fact fact, String name, ScopeId scope) {
    steps.add(into -> into.addByBothNames(fact, name, scope));
  }

  @Override
  public void addToModule(Fact fact, String name) {
    steps.add(into -> into.addToModule(fact, name));
  }

  @Override
  public void addAlias(String alias, String original) {
    steps.add(into -> into.addAlias(alias, original));
  }

  @Override
  public void addRead(String attribute) {
    steps.add(into -> into.addRead(attribute));
  }
}
