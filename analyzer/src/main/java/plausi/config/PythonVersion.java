package plausi.config;

/** A Python release, such as 3.13. */
public record PythonVersion(int major, int minor) implements Comparable<PythonVersion> {
  public static final PythonVersion LATEST = new PythonVersion(3, 15);

  @Override
  public int compareTo(PythonVersion other) {
    return major != other.major
        ? Integer.compare(major, other.major)
        : Integer.compare(minor, other.minor);
  }

  @Override
  public String toString() {
    return major + "." + minor;
  }
}
