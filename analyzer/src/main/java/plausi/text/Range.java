package plausi.text;

/** A half-open span of a text, in UTF-16 offsets. */
public record Range(int start, int end) {
  /** The end counts as inside, since a cursor just after a name is still on it. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }
}
