package plausi.evidence;

import plausi.infer.Inference;

/** The parts of this package that keep queries, for one program. */
public final class Evidence {
  public final Misspellings misspellings;
  public final Namesakes namesakes;
  public final NamingHabits habits;
  final Owners owners;

  private Evidence(Inference inference) {
    misspellings = new Misspellings(inference);
    namesakes = new Namesakes(inference);
    habits = new NamingHabits(inference);
    owners = new Owners(inference);
  }

  public static Evidence of(Inference inference) {
    return inference.extension(Evidence.class, Evidence::new);
  }
}
