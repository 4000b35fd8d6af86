package plausi.config;

/** A convention for documenting parameters and results. */
public enum DocstringStyle {
  NUMPY,
  GOOGLE,
  REST
}
