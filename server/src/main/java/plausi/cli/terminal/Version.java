package plausi.cli.terminal;

/** Which release of plausi this is. */
public final class Version {
  private Version() {}

  /** From the jar's manifest; "development" when run from loose classes. */
  public static String number() {
    String number = Version.class.getPackage().getImplementationVersion();
    return number == null ? "development" : number;
  }
}
