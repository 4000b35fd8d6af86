package plausi.semantic;

import plausi.evidence.Evidence;
import plausi.evidence.TestCode;
import plausi.flow.ScopeId;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;

/**
 * Guesses, from spelling and habit. They may make or silence a warning or a hint, and never an
 * error.
 */
public final class GuessView {
  private final Inference inference;

  GuessView(Inference inference) {
    this.inference = inference;
  }

  public boolean isTestCode(ScopeId scope) {
    return TestCode.contains(inference, scope);
  }

  /** Whether a class is only as complete as one use of it needs. */
  public boolean isDouble(ClassRef type) {
    return TestCode.isDouble(inference, type);
  }

  /** Whether a library may have something of this name. */
  public boolean isInLibraries(String name) {
    return Evidence.of(inference).namesakes.isInLibraries(name);
  }
}
