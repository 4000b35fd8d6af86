package plausi.infer.verdicts;

/** What inference concludes about one use. */
public enum Certainty {
  VERIFIED,
  /** Too little is known, or the code guards against it. */
  SKIPPED,
  SUSPECT,
  RAISES
}
