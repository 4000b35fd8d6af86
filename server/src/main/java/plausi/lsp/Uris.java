package plausi.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.workspace.notebook.NotebookFile;

/**
 * Maps the client's URIs to paths and back. Clients differ in what they escape, in the case of a
 * drive letter and in whether they resolve links; all spellings of a file give one path.
 *
 * @param folders each workspace folder's real path, and its URI as the client spelt it
 */
record Uris(Map<Path, String> folders) {
  private static final Pattern FILE_URI = Pattern.compile("(?is)file:(?://([^/]*))?(/.+|/)");
  private static final String HOSTLESS_SHARE = "file:////";
  private static final Pattern DRIVE = Pattern.compile("(?i)/([a-z])(?::|%3a)(?=/|$)");

  static Uris of(List<String> folderUris) {
    Map<Path, String> folders = new LinkedHashMap<>();
    for (String uri : folderUris) {
      Path spelt = parse(uri);
      if (spelt != null) {
        folders.putIfAbsent(realPath(spelt), uri);
      }
    }
    return new Uris(folders);
  }

  /** A value that is equal for all spellings of a URI, and does not depend on the disk. */
  static Object identity(String uri) {
    Path spelt = parse(uri);
    return spelt == null ? uri : spelt;
  }

  /** The file that a URI names. One that names none, as a new buffer's, gets a made-up path. */
  Path path(String uri) {
    Path spelt = parse(uri);
    if (spelt == null) {
      Path folder =
          folders.isEmpty() ? Path.of("").toAbsolutePath() : folders.keySet().iterator().next();
      return folder.resolve(madeUpName(uri, uri.endsWith(".ipynb") ? ".ipynb" : ".py"));
    }
    // Links below a folder stay as they are, since imports reach those files by that name.
    for (Map.Entry<Path, String> folder : folders.entrySet()) {
      Path speltFolder = parse(folder.getValue());
      if (speltFolder != null && spelt.startsWith(speltFolder)) {
        return folder.getKey().resolve(speltFolder.relativize(spelt));
      }
    }
    return realPath(spelt);
  }

  /** The same for a document that the client says is a notebook, whatever it is called. */
  Path notebookPath(String uri) {
    Path path = path(uri);
    return NotebookFile.isNotebook(path) ? path : path.resolveSibling(madeUpName(uri, ".ipynb"));
  }

  /** No import can spell this name, so it hides no module. */
  private static String madeUpName(String uri, String ending) {
    return "untitled-" + Integer.toHexString(uri.hashCode()) + ending;
  }

  /** The URI of a file that is not open, below the client's spelling of its folder. */
  String uri(Path file) {
    String uri = file.toUri().toASCIIString();
    for (Map.Entry<Path, String> folder : folders.entrySet()) {
      if (file.startsWith(folder.getKey())) {
        int length = withoutLastSlash(folder.getKey().toUri().toASCIIString()).length();
        return withoutLastSlash(folder.getValue()) + uri.substring(length);
      }
    }
    return withHost(uri);
  }

  /** Java writes a share on a host such as {@code wsl$} with no host, which clients refuse. */
  static String withHost(String uri) {
    int end = uri.startsWith(HOSTLESS_SHARE) ? uri.indexOf('/', HOSTLESS_SHARE.length()) : -1;
    return end < 0
        ? uri
        : "file://" + escape(uri.substring(HOSTLESS_SHARE.length(), end)) + uri.substring(end);
  }

  /** Windows's name for a file on a share. Java's own reading refuses hosts such as wsl$. */
  static String sharedFile(String host, String path) {
    return URLDecoder.decode(escape("//" + host + path), UTF_8).replace('/', '\\');
  }

  private static @Nullable Path parse(String uri) {
    Matcher parts = FILE_URI.matcher(uri);
    if (!parts.matches()) {
      return null;
    }
    String host =
        parts.group(1) == null || parts.group(1).equalsIgnoreCase("localhost")
            ? ""
            : parts.group(1);
    String path = parts.group(2);
    Matcher drive = DRIVE.matcher(path);
    if (drive.lookingAt()) {
      path = "/" + drive.group(1).toUpperCase(Locale.ROOT) + ":" + path.substring(drive.end());
    }
    try {
      if (!host.isEmpty() && File.separatorChar == '\\') {
        return Path.of(sharedFile(host, path)).normalize();
      }
      return Path.of(URI.create("file://" + host + escape(path))).normalize();
    } catch (IllegalArgumentException notOnThisMachine) {
      return null;
    }
  }

  /** Escapes what the client left raw. */
  private static String escape(String path) {
    StringBuilder escaped = new StringBuilder();
    byte[] bytes = path.getBytes(UTF_8);
    for (int i = 0; i < bytes.length; i++) {
      byte next = bytes[i];
      boolean kept =
          next == '%'
              ? i + 2 < bytes.length
                  && HexFormat.isHexDigit(bytes[i + 1])
                  && HexFormat.isHexDigit(bytes[i + 2])
              : next > 0 && (Character.isLetterOrDigit(next) || "/:.-_".indexOf(next) >= 0);
      if (kept) {
        escaped.append((char) next);
      } else {
        escaped.append('%').append(HexFormat.of().toHexDigits(next));
      }
    }
    return escaped.toString();
  }

  /** Resolves links as far as the path exists. */
  private static Path realPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      Path parent = path.getParent();
      return parent == null ? path : realPath(parent).resolve(path.getFileName());
    }
  }

  private static String withoutLastSlash(String uri) {
    return uri.endsWith("/") ? uri.substring(0, uri.length() - 1) : uri;
  }
}
