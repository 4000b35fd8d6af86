package plausi.semantic;

import plausi.infer.Inference;
import plausi.models.LibraryModels;
import plausi.project.Program;

/** What rules, editor features and stubs may ask about a program. */
public final class Semantics {
  public final Inference inference;

  private Semantics(Inference inference) {
    this.inference = inference;
  }

  public static Semantics of(Program program) {
    return program.service(
        Semantics.class, unused -> of(Inference.create(program, LibraryModels::new)));
  }

  static Semantics of(Inference inference) {
    return inference.extension(Semantics.class, Semantics::new);
  }
}
