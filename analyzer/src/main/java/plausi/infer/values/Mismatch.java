package plausi.infer.values;

import java.util.ArrayList;
import java.util.List;

/**
 * Why a call does not fit a signature.
 *
 * @param names the parameters or keywords at fault
 * @param surplus how many positional arguments are too many
 * @param chain the signature called, then each that it forwards to, down to the one that refuses
 */
public record Mismatch(Kind kind, List<String> names, int surplus, List<Signature> chain) {
  /** The ways in which binding fails. */
  public enum Kind {
    TOO_MANY,
    MISSING,
    UNKNOWN_KEYWORD,
    POSITIONAL_ONLY,
    REPEATED
  }

  public Signature called() {
    return chain.get(0);
  }

  Mismatch through(Signature outer) {
    List<Signature> longer = new ArrayList<>(chain);
    longer.add(0, outer);
    return new Mismatch(kind, names, surplus, longer);
  }
}
