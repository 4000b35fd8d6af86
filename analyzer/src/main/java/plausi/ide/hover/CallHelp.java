package plausi.ide.hover;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.ide.calls.Cursor;
import plausi.ide.calls.Form;
import plausi.ide.names.OpenCall;
import plausi.index.ParsedFile;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.semantic.Semantics;
import plausi.text.Range;

/**
 * The signatures of the call that is being typed.
 *
 * @param active the first that fits what is written so far
 */
public record CallHelp(List<Option> options, int active) {
  /**
   * One signature.
   *
   * @param active the parameter that the cursor's argument is for; -1 if there is none
   */
  public record Option(String label, Note note, List<Entry> parameters, int active) {}

  /** A parameter, by its range in the label. */
  public record Entry(Range range, Note note) {}

  /** Null outside a call, and where the callee is not known. */
  public static @Nullable CallHelp at(Semantics semantics, ParsedFile file, int offset) {
    OpenCall call = OpenCall.at(semantics, new Cursor(file, offset));
    List<Form> forms = call == null ? List.of() : Form.of(semantics, call.callee());
    if (call == null || forms.isEmpty()) {
      return null;
    }
    CallShape sofar = new CallShape(call.positional(), List.copyOf(call.keywords()), true, true);
    List<Option> options = new ArrayList<>();
    int active = -1;
    for (Form form : forms) {
      Option option = option(semantics, form, call);
      if (options.stream().noneMatch(other -> other.label.equals(option.label))) {
        boolean fits = option.active >= 0 && Binder.check(form.signature(), sofar) == null;
        active = active < 0 && fits ? options.size() : active;
        options.add(option);
      }
    }
    return new CallHelp(options, Math.max(active, 0));
  }

  private static Option option(Semantics semantics, Form form, OpenCall call) {
    Documentation documentation = new Documentation(semantics);
    ScopeId written = written(form, call.name());
    SignatureText text = new SignatureText(semantics, form, written);
    StringBuilder label =
        new StringBuilder(call.name().isEmpty() ? form.signature().name() : call.name())
            .append('(');
    int open = label.length();
    int active = call.activeAmong(form.signature().expanded());
    List<Entry> entries = new ArrayList<>();
    for (SignatureText.Part part : text.parts()) {
      int start = label.append(label.length() == open ? "" : ", ").length();
      label.append(part.text());
      Slot slot = part.slot();
      if (slot != null) {
        Note note = new Note();
        if (entries.size() == active && slot.owner() != null) {
          String receiver = text.receiver(part);
          note.prose(documentation.entry(slot.owner(), slot.name()))
              .remark(receiver == null ? "" : "Passed on to `" + receiver + "`.");
        }
        entries.add(new Entry(new Range(start, label.length()), note));
      }
    }
    Note summary = new Note().prose(written == null ? "" : documentation.summary(written));
    return new Option(label + ")" + text.resultText(), summary, entries, active);
  }

  /** The definition of the called name, which a decorator's wrapper may stand in front of. */
  private static @Nullable ScopeId written(Form form, String name) {
    Signature signature = form.signature();
    while (!signature.name().equals(name) && signature.forward() != null) {
      signature = signature.forward().targets().get(0);
    }
    return signature.name().equals(name) && !(form.callee() instanceof ClassObject)
        ? signature.origin()
        : Origins.of(form.callee());
  }
}
