package plausi.index;

import java.util.List;
import java.util.Map;
import plausi.flow.Declarations;
import plausi.flow.ScopeId;

/**
 * What one file tells the rest of the project: for each kind of fact, which scopes hold which
 * names.
 */
public final class Summary {
  /** Stands for a name that is computed at run time. */
  public static final String ANY = Declarations.COMPUTED;

  /** The kinds of fact. */
  public enum Fact {
    /** A scope calls something by this name, or uses it as a decorator. */
    CALLS,
    /** A class binds this name in its body. */
    MEMBERS,
    /** A method, or a function in one, sets this attribute on its own instance or class. */
    SELF_WRITES,
    /** A scope sets this attribute on some other object. */
    OUTSIDE_WRITES,
    /** A scope sets this module variable through {@code global} or {@code globals()}. */
    GLOBAL_WRITES,
    /** A scope changes, in place, a variable or attribute of this name. */
    MUTATES,
    /** A class names this among its bases; or another scope builds a class from it. */
    EXTENDS,
    /** A module binds this name at its top level, other than by importing it under that name. */
    DEFINES,
    /** A module has this word in a short string, or as a keyword argument. */
    MENTIONS,
    /**
     * A module asks, with {@code hasattr} or {@code getattr}, whether something has this attribute.
     */
    PROBES,
    /**
     * A scope passes a keyword to something, written as the callee's name, a space, and the
     * keyword.
     */
    PASSES,
    /** A module has a function with a parameter of this name, or has the name as a string. */
    ACCEPTS,
    /** A scope looks up an attribute whose name starts with this and is otherwise computed. */
    DISPATCHES,
    /**
     * A module imports a name from another, written as the last part of that one's name, a space,
     * and the name.
     */
    TAKES,
    /** A module reads an attribute of this name. */
    READS,
    /** A module reads an attribute of this name in three places or more. */
    READS_OFTEN,
    /** A module imports this top-level package. */
    IMPORTS,
    /** A module puts something in {@code sys.modules} under this name. */
    REPLACES_MODULE,
    /**
     * A scope uses an attribute of a variable or attribute, written as the two names with a space
     * between.
     */
    USES,
    /** A module uses attributes of a variable or attribute of this name. */
    RECEIVERS
  }

  private final Map<Fact, Map<String, List<ScopeId>>> facts;

  Summary(Map<Fact, Map<String, List<ScopeId>>> facts) {
    this.facts = facts;
  }

  public Map<String, List<ScopeId>> all(Fact fact) {
    return facts.getOrDefault(fact, Map.of());
  }

  public List<ScopeId> scopes(Fact fact, String name) {
    return all(fact).getOrDefault(name, List.of());
  }
}
