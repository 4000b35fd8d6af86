package plausi.cli.docstrings;

import java.io.IOException;
import java.util.List;
import plausi.config.PythonVersion;
import plausi.docstring.Author;
import plausi.docstring.Knowledge;
import plausi.ide.docstrings.FileDocstrings;
import plausi.index.ParsedFile;
import plausi.syntax.Parser;
import plausi.syntax.SyntaxProblem;
import plausi.syntax.Validator;
import plausi.text.TextEdit;

/** A file's text with its docstrings added and updated. */
record Rewrite(FileDocstrings changes, String text) {
  /**
   * Works out the new text.
   *
   * @throws IOException with a message for the user, if the file is to be left alone
   */
  static Rewrite of(ParsedFile file, Author.Manner manner, Knowledge knowledge) throws IOException {
    if (file.source().problem() != null) {
      throw new IOException(file.source().problem());
    }
    List<SyntaxProblem> problems =
        !file.tree().problems().isEmpty()
            ? file.tree().problems()
            : Validator.problems(file.tree(), PythonVersion.LATEST);
    if (!problems.isEmpty()) {
      int line = file.lines().lineOf(problems.get(0).range().start()) + 1;
      throw new IOException("syntax error on line " + line + ": " + problems.get(0).message());
    }
    FileDocstrings changes = FileDocstrings.of(file, manner, knowledge);
    String text = TextEdit.apply(file.text(), changes.edits());
    if (!changes.edits().isEmpty() && !Parser.parse(text).problems().isEmpty()) {
      throw new IOException(
          "the new docstrings would not parse; please report this as a bug in plausi");
    }
    return new Rewrite(changes, text);
  }
}
