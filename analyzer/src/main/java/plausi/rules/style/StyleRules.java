package plausi.rules.style;

import java.util.List;
import plausi.rules.Rule;

/** Matters of taste, and oddities that are often meant. All are off by default. */
public final class StyleRules {
  public static final List<Rule> ALL =
      List.of(
          new MixedImport(),
          new ShadowedGlobal(),
          new ConstantCondition(),
          new InconsistentReturn(),
          new AttrOutsideInit(),
          new SelfName(),
          new ChangedType(),
          new StringIteration(),
          new UnaryPlus(),
          new ModuloOne(),
          new EmptySlots(),
          new ExecEval());

  private StyleRules() {}
}
