package plausi.workspace.notebook;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plausi.text.DecodedSource;
import plausi.text.PlainText;

/** The Python in an {@code .ipynb} file. A notebook in another language has none. */
public final class NotebookFile {
  /** Only format 3 has headings. */
  private static final List<String> CELL_TYPES = List.of("code", "markdown", "raw", "heading");

  private final List<String> cells = new ArrayList<>();
  private final List<Integer> numbers = new ArrayList<>();
  private int seen;
  private boolean hasCells;
  private boolean python = true;

  private NotebookFile() {}

  public static boolean isNotebook(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".ipynb");
  }

  /** Reads formats 3 and 4. The exception's message is for the user. */
  public static NotebookFile parse(String json) throws IOException {
    NotebookFile notebook = new NotebookFile();
    // Jupyter opens an empty file as a new notebook.
    if (json.isBlank()) {
      return notebook;
    }
    JsonReader reader = new JsonReader(new StringReader(json));
    reader.setStrictness(Strictness.LENIENT);
    try {
      notebook.readDocument(reader);
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new MalformedJsonException(reader.toString());
      }
    } catch (MalformedJsonException | EOFException | IllegalStateException invalid) {
      Matcher place =
          Pattern.compile("line \\d+ column \\d+").matcher(String.valueOf(invalid.getMessage()));
      String what =
          invalid instanceof EOFException
              ? "its JSON ends early"
              : "its JSON is not that of a notebook";
      throw new IOException(what + (place.find() ? ", at " + place.group() : ""), invalid);
    }
    if (!notebook.hasCells) {
      throw new IOException("its JSON has no 'cells'");
    }
    return notebook;
  }

  /** Stands for a notebook that could not be read, so that it gets one finding. */
  public static DecodedSource unreadable(IOException problem) {
    return DecodedSource.unreadable("cannot read this notebook: " + PlainText.reason(problem));
  }

  public NotebookText text() {
    return new NotebookText(python ? cells : List.of());
  }

  /** The position of a code cell among all the cells, counted from 1. */
  public int numberOf(int codeCell) {
    return numbers.get(codeCell);
  }

  private void readDocument(JsonReader reader) throws IOException {
    reader.beginObject();
    while (reader.hasNext()) {
      String key = reader.nextName();
      if (key.equals("cells") || key.equals("worksheets")) {
        hasCells = true;
        reader.beginArray();
        while (reader.hasNext()) {
          if (key.equals("cells")) {
            readCell(reader);
          } else {
            readDocument(reader);
          }
        }
        reader.endArray();
      } else if (key.equals("metadata")) {
        python &= isPython(reader, "");
      } else {
        reader.skipValue();
      }
    }
    reader.endObject();
  }

  private void readCell(JsonReader reader) throws IOException {
    String type = "";
    String source = "";
    boolean inPython = true;
    reader.beginObject();
    while (reader.hasNext()) {
      switch (reader.nextName()) {
        case "cell_type" -> type = reader.nextString();
        case "source", "input" -> source = readSource(reader);
        case "metadata" -> inPython = isPython(reader, "");
        default -> reader.skipValue();
      }
    }
    reader.endObject();
    seen++;
    if (!CELL_TYPES.contains(type)) {
      throw new IOException(
          "its JSON gives cell "
              + seen
              + " the type '"
              + type
              + "', which is not code, markdown or raw");
    }
    if (type.equals("code") && inPython) {
      cells.add(source);
      numbers.add(seen);
    }
  }

  private static String readSource(JsonReader reader) throws IOException {
    if (reader.peek() != JsonToken.BEGIN_ARRAY) {
      return reader.nextString();
    }
    StringBuilder source = new StringBuilder();
    reader.beginArray();
    while (reader.hasNext()) {
      source.append(reader.nextString());
    }
    reader.endArray();
    return source.toString();
  }

  /** Reads metadata, and answers false if it names another language. */
  private static boolean isPython(JsonReader reader, String path) throws IOException {
    boolean names =
        path.equals(".kernelspec.language")
            || path.equals(".language_info.name")
            || path.equals(".vscode.languageId");
    if (names && reader.peek() == JsonToken.STRING) {
      String language = reader.nextString().toLowerCase(Locale.ROOT);
      return language.isEmpty() || language.contains("python");
    }
    if (reader.peek() != JsonToken.BEGIN_OBJECT || path.lastIndexOf('.') > 0) {
      reader.skipValue();
      return true;
    }
    boolean isPython = true;
    reader.beginObject();
    while (reader.hasNext()) {
      isPython &= isPython(reader, path + "." + reader.nextName());
    }
    reader.endObject();
    return isPython;
  }
}
