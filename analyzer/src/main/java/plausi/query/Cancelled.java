package plausi.query;

/** Ends a computation whose snapshot is about to be replaced. */
public final class Cancelled extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Cancelled() {
    super(null, null, false, false);
  }
}
