package plausi.ide.names;

import java.nio.file.Path;
import java.util.List;
import plausi.flow.ScopeId;
import plausi.project.Resolution;

/**
 * What a name refers to: a scope's variable or parameter, a class's member, or a module.
 *
 * @param name mangled for a member, and empty for a module
 * @param binder as in {@link Mention}
 */
public record Symbol(ScopeId owner, String name, int binder) {
  public static final int NO_BINDER = -1;

  public Symbol(ScopeId owner, String name) {
    this(owner, name, NO_BINDER);
  }

  /** The module that an import names, if it has a file. */
  public static List<Symbol> of(Resolution module) {
    Path file = module instanceof Resolution.Found found ? found.fileToRead() : null;
    return file == null ? List.of() : List.of(new Symbol(ScopeId.module(file), ""));
  }

  public boolean isModule() {
    return name.isEmpty();
  }

  public boolean isMember() {
    return owner.isClass() && binder == NO_BINDER;
  }
}
