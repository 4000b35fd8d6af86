package plausi.index;

import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;

/** Takes what a walk of a file finds for its summary, in order. */
interface Facts {
  void add(Fact fact, String name, ScopeId scope);

  /** Adds the name, and the one that it stands for if it is an alias. */
  void addByBothNames(Fact fact, String name, ScopeId scope);

  void addToModule(Fact fact, String name);

  void addAlias(String alias, String original);

  void addRead(String attribute);
}
