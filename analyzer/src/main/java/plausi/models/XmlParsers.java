package plausi.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.infer.Arguments;
import plausi.infer.values.Value;

/** The functions that parse XML, whose elements are whatever a custom parser builds. */
final class XmlParsers implements Model {
  @Override
  public List<String> names() {
    return List.of(
        "xml.etree.ElementTree.parse",
        "xml.etree.ElementTree.XML",
        "xml.etree.ElementTree.fromstring",
        "xml.etree.ElementTree.fromstringlist");
  }

  @Override
  public @Nullable Value call(String name, Value captured, Arguments arguments) {
    return arguments.count() > 1 || arguments.keyword("parser") != null ? Value.UNKNOWN : null;
  }
}
