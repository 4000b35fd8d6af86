package plausi.cli.terminal;

/** Which release of plausi this is. */
public final class ProductVersion {
  private ProductVersion() {}

  /** From the jar's manifest; "development" when run from loose classes. */
  public static String number() {
    String number = ProductVersion.class.getPackage().getImplementationVersion();
    return number == null ? "development" : number;
  }
}
