package plausi.infer.values;

/** Whether a module's functions find a name. */
public enum Standing {
  BOUND,
  TYPING_ONLY,
  MISSING
}
