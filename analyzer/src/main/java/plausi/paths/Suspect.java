package plausi.paths;

/** A bad value, followed from the place where it arises. Suspects compare by identity. */
final class Suspect {
  final Lack lack;
  final Grounds grounds;

  /** Completes "it is None ...", as in "when find() returns None". */
  final String when;

  Suspect(Lack lack, Grounds grounds, String when) {
    this.lack = lack;
    this.grounds = grounds;
    this.when = when;
  }
}
