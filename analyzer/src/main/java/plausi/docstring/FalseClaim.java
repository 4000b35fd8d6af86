package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import plausi.syntax.Stmt;
import plausi.text.Range;

/**
 * Something that a docstring says and its code contradicts.
 *
 * @param range where it is said
 * @param evidence the code that says otherwise
 */
public record FalseClaim(Topic topic, Range range, String message, Range evidence, Remedy remedy) {
  /** What the claim is about. */
  public enum Topic {
    DEFAULT,
    TYPE,
    RESULT,
    EXCEPTION
  }

  /** The change that sides with the code. It is never safe, since the code may be what is wrong. */
  public static final class Remedy {
    private final String title;
    private final int offset;
    private final Consumer<Editor> step;

    /** A step that finds its own place. */
    Remedy(String title, Consumer<Editor> step) {
      this(title, -1, step);
    }

    private Remedy(String title, int offset, Consumer<Editor> step) {
      this.title = title;
      this.offset = offset;
      this.step = step;
    }

    static Remedy replacing(String title, int start, int end, String text) {
      return new Remedy(title, start, editor -> editor.replace(start, end, text));
    }

    public String title() {
      return title;
    }

    int offset() {
      return offset;
    }

    Consumer<Editor> step() {
      return step;
    }
  }

  public static List<FalseClaim> allIn(Audit audit, Knowledge knowledge) {
    List<FalseClaim> claims = new ArrayList<>(0);
    Definition definition = audit.definition();
    DefaultClaims.check(audit, claims);
    TypeClaims.checkParameters(audit, claims);
    if (definition.node() instanceof Stmt.FunctionDef function
        && !definition.hasBrokenHeader()
        && Decorations.arePlain(definition)) {
      TypeClaims.checkResult(audit, function, claims);
      ResultClaims.check(audit, function, knowledge, claims);
      RaisesClaims.check(audit, function, knowledge, claims);
    }
    return claims;
  }
}
