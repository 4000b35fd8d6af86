package plausi.rules.mistakes;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The minor version of Python 3 that deprecated each part of the standard library. Typeshed marks a
 * definition for every version, and only sometimes says since which.
 */
final class StandardDeprecations {
  private static final Pattern SINCE =
      Pattern.compile("(?i)deprecated (?:since|in) (?:Python )?([23])\\.(\\d{1,3})");

  private static final Map<String, Integer> MODULES =
      table(
          """
          4 imp formatter
          6 asynchat asyncore smtpd
          9 binhex parser symbol
          10 distutils
          11 aifc audioop cgi cgitb chunk crypt imghdr lib2to3 mailcap msilib nis nntplib ossaudiodev
          11 pipes sndhdr spwd sre_compile sre_constants sre_parse sunau telnetlib uu xdrlib
          14 nturl2path
          15 profile
          """);

  /** Those whose notice gives no version, by the first release in which a call warns. */
  private static final Map<String, Integer> DEFINITIONS =
      table(
          """
          11 importlib.resources.contents locale.resetlocale re.template
          11 unittest.loader.findTestCases unittest.loader.getTestCaseNames
          11 unittest.loader.makeSuite unittest.main.TestProgram.usageExit
          12 ast.Bytes ast.Ellipsis ast.NameConstant ast.Num ast.Str
          12 asyncio.events.get_child_watcher asyncio.events.set_child_watcher
          12 datetime.datetime.utcfromtimestamp datetime.datetime.utcnow
          12 pkgutil.find_loader pkgutil.get_loader pty.master_open pty.slave_open
          13 ctypes.SetPointerType http.server.CGIHTTPRequestHandler platform.java_ver
          13 pydoc.ispackage typing.no_type_check_decorator
          13 wave.Wave_read.getmark wave.Wave_read.getmarkers
          13 wave.Wave_write.getmark wave.Wave_write.getmarkers wave.Wave_write.setmark
          14 argparse.FileType codecs.open pathlib.PurePath.as_uri symtable.Class.get_methods
          14 asyncio.events.get_event_loop_policy asyncio.events.set_event_loop_policy
          14 tkinter.Variable.trace tkinter.Variable.trace_variable
          14 tkinter.Variable.trace_vdelete tkinter.Variable.trace_vinfo
          15 http.cookies.BaseCookie.js_output http.cookies.Morsel.js_output
          """);

  private StandardDeprecations() {}

  /** Null for a module that is not deprecated. */
  static @Nullable Integer ofModule(String name) {
    return MODULES.get(name);
  }

  /** For a definition that typeshed marks with this notice; null if the version is not known. */
  static @Nullable Integer ofDefinition(String qualifiedName, String notice) {
    Integer stated = statedIn(notice);
    return stated != null ? stated : DEFINITIONS.get(qualifiedName);
  }

  static @Nullable Integer statedIn(String notice) {
    Matcher since = SINCE.matcher(notice);
    if (!since.find()) {
      return null;
    }
    return since.group(1).equals("2") ? 0 : Integer.parseInt(since.group(2));
  }

  private static Map<String, Integer> table(String rows) {
    Map<String, Integer> since = new HashMap<>();
    for (String row : rows.strip().split("\n", -1)) {
      String[] words = row.split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        since.put(words[i], Integer.valueOf(words[0]));
      }
    }
    return since;
  }
}
