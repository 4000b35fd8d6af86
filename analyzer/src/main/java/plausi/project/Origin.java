package plausi.project;

/** Where a module comes from. */
public enum Origin {
  PROJECT,
  STANDARD_LIBRARY,
  INSTALLED
}
