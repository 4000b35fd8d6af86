package plausi.ide.names;

import plausi.flow.Scope;
import plausi.ide.calls.Form;

/** What sort of thing a name is, for the icon beside it. */
public enum NameKind {
  MODULE,
  CLASS,
  FUNCTION,
  METHOD,
  PROPERTY,
  ATTRIBUTE,
  VARIABLE,
  CONSTANT,
  PARAMETER,
  KEYWORD;

  /** Judges by syntax alone. */
  public static NameKind of(Symbols symbols, Symbol symbol) {
    Scope definition = symbols.definition(symbol);
    if (definition != null) {
      return of(definition);
    } else if (symbol.isModule()) {
      return MODULE;
    }
    return symbol.name().matches("_*[A-Z][A-Z\\d_]+")
        ? CONSTANT
        : symbol.isMember() ? ATTRIBUTE : VARIABLE;
  }

  static NameKind of(Scope definition) {
    if (definition.id().isClass()) {
      return CLASS;
    }
    return Form.isProperty(definition) ? PROPERTY : definition.id().isMethod() ? METHOD : FUNCTION;
  }
}
