package plausi.config;

/**
 * A key of the settings. The reader, the JSON schema and {@code --show-settings} share this list.
 */
public enum Option {
  PROFILE(Kind.PROFILE, "The starting set of rules."),
  SELECT(Kind.CODES, "Run only these rules, and syntax."),
  EXTEND_SELECT(Kind.CODES, "Run these rules as well."),
  IGNORE(Kind.CODES, "Do not run these rules."),
  SEVERITY(Kind.SEVERITIES, "A severity for each rule named."),
  OVERRIDES(Kind.OVERRIDES, "Other rules for some files."),
  INCLUDE(Kind.GLOBS, "Report only on these files and folders."),
  EXCLUDE(Kind.GLOBS, "Leave these files and folders out of the project."),
  SOURCE_ROOTS(Kind.FOLDERS, "Folders that the project's imports start from."),
  STUB_PATHS(Kind.FOLDERS, "Folders of .pyi stubs, searched first."),
  TYPESHED(Kind.PATH, "A typeshed checkout to use in place of the bundled stubs."),
  PYTHON(Kind.PATH, "The interpreter or environment folder whose packages are read."),
  PYTHON_VERSION(Kind.VERSION, "The Python version that the code runs on, such as \"3.12\"."),
  PYTHON_PLATFORM(Kind.PLATFORM, "The value of sys.platform where the code runs, or \"all\"."),
  DOCSTRING_STYLE(Kind.STYLE, "The style of new docstrings; \"auto\" follows those already there."),
  DOCSTRING_OMIT_ANNOTATED_TYPES(
      Kind.FLAG, "Leave out of new docstrings the types that annotations give."),
  EXTRA_BUILTINS(Kind.NAMES, "Names that are defined everywhere, such as gettext's _."),
  DYNAMIC(Kind.NAMES, "Dotted names of classes and modules that may have any attribute."),
  LIMITS(Kind.LIMITS, "The sizes that the rules about large functions allow."),
  BASELINE(Kind.PATH, "The file of accepted findings."),
  IMPORT_ANY(Kind.FLAG, "Import, in a child interpreter, the modules that cannot be read.");

  /** The shape of a value. */
  public enum Kind {
    PROFILE,
    CODES,
    SEVERITIES,
    OVERRIDES,
    GLOBS,
    FOLDERS,
    PATH,
    VERSION,
    PLATFORM,
    STYLE,
    FLAG,
    NAMES,
    LIMITS
  }

  private final Kind kind;
  private final String description;

  Option(Kind kind, String description) {
    this.kind = kind;
    this.description = description;
  }

  public String key() {
    return Keywords.of(this);
  }

  public Kind kind() {
    return kind;
  }

  public String description() {
    return description;
  }

  /** Whether an entry of {@code overrides} may hold it. */
  public boolean choosesRules() {
    return kind == Kind.PROFILE || kind == Kind.CODES || kind == Kind.SEVERITIES;
  }

  /** Whether it runs foreign code, which a project's own files must never bring about. */
  public boolean needsUser() {
    return this == IMPORT_ANY;
  }
}
