package plausi.paths;

/** What is wrong with a value that a path carries. */
public enum Lack {
  NONE,
  UNBOUND,
  KEY,
  ATTRIBUTE
}
