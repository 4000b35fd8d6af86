package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import plausi.flow.ScopeId;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.OneOf;
import plausi.infer.values.Possibility.Placeholder;
import plausi.infer.values.Value;
import plausi.syntax.Parameter;

/** Compares arguments with declared types, to choose among a function's forms. */
public final class Overloading {
  /** How well an argument suits a declared type, from worst to best. */
  public enum Fit {
    NO,
    MAYBE,
    YES;

    Fit and(Fit other) {
      return compareTo(other) <= 0 ? this : other;
    }

    Fit or(Fit other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  private final Inference inference;

  Overloading(Inference inference) {
    this.inference = inference;
  }

  /** The forms that a call may take, up to the first that it certainly does. */
  public List<ScopeId> candidates(List<ScopeId> forms, Arguments arguments) {
    if (forms.size() == 1) {
      return forms;
    }
    CallShape shape = arguments.shape();
    List<ScopeId> shaped =
        forms.stream()
            .filter(form -> Binder.check(inference.signatures.declared(form), shape) == null)
            .toList();
    if (shaped.size() <= 1 || agreeOnResult(shaped)) {
      return shaped.subList(0, Math.min(1, shaped.size()));
    }
    List<ScopeId> chosen = new ArrayList<>();
    for (ScopeId form : shaped) {
      Fit fit = fit(form, arguments);
      if (fit != Fit.NO) {
        chosen.add(form);
      }
      if (fit == Fit.YES && !shape.morePositional() && !shape.moreKeywords()) {
        break;
      }
    }
    return chosen;
  }

  private boolean agreeOnResult(List<ScopeId> forms) {
    Value first = inference.annotations.ofResult(forms.get(0));
    return !forms.get(0).name().equals("__init__")
        && Generics.variablesIn(first).isEmpty()
        && forms.stream().allMatch(form -> inference.annotations.ofResult(form).equals(first));
  }

  private Fit fit(ScopeId form, Arguments arguments) {
    List<Parameter> parameters = inference.scope(form).parameters();
    Fit all = Fit.YES;
    for (int i = 0; i < parameters.size() && all != Fit.NO; i++) {
      Parameter parameter = parameters.get(i);
      Value passed = parameter.annotation() == null ? null : arguments.forParameter(parameter, i);
      boolean unused =
          (parameter.kind() == Parameter.Kind.VAR_POSITIONAL && arguments.count() <= i)
              || (parameter.kind() == Parameter.Kind.VAR_KEYWORD
                  && arguments.shape().keywords().isEmpty());
      if (passed != null && !unused) {
        all = all.and(fit(inference.annotations.ofParameter(form, i), passed));
      }
    }
    return all;
  }

  /** Whether a value is of a declared type. Only what is certain gives a yes or a no. */
  public Fit fit(Value declared, Value actual) {
    if (declared.only() instanceof Placeholder variable) {
      return variable.bound().isNever() ? Fit.YES : fit(variable.bound(), actual);
    } else if (!actual.isCertain()) {
      return Fit.MAYBE;
    }
    Fit best = Fit.NO;
    Fit worst = Fit.YES;
    for (Possibility value : actual.possibilities()) {
      Fit one =
          declared.isOpen()
                  && !(value instanceof None
                      && !declared.possibilities().isEmpty()
                      && declared.all(this::excludesNone))
              ? Fit.MAYBE
              : Fit.NO;
      for (Possibility type : declared.possibilities()) {
        one = one.or(fit(type, value));
      }
      best = best.or(one);
      worst = worst.and(one);
    }
    return best == worst ? best : Fit.MAYBE;
  }

  private boolean excludesNone(Possibility declared) {
    return !(declared instanceof Instance instance && instance.type().name().equals("Hashable"));
  }

  private Fit fit(Possibility declared, Possibility actual) {
    if (declared instanceof OneOf choice) {
      if (!(actual instanceof Literal literal)
          || !Each.any(choice.literals(), each -> each.type().equals(literal.type()))) {
        return Fit.NO;
      }
      return literal.value() == null
          ? Fit.MAYBE
          : choice.literals().contains(literal) ? Fit.YES : Fit.NO;
    } else if (declared instanceof Placeholder) {
      return fit(Value.of(declared), Value.of(actual));
    } else if (declared instanceof None || actual instanceof None) {
      return declared.equals(actual) ? Fit.YES : Fit.NO;
    }
    ClassRef expected = inference.builtins.classOf(declared);
    Instance given = inference.builtins.asInstance(actual);
    if (expected == null || given == null) {
      return Fit.MAYBE;
    } else if (!inference.classes.isSubclass(given.type(), expected)) {
      boolean unsure =
          !inference.classes.mro(given.type()).complete()
              || !given.exact()
              || inference.classes.header(expected).protocol();
      return unsure ? Fit.MAYBE : Fit.NO;
    }
    List<Value> wanted =
        declared instanceof Instance instance
            ? instance.arguments()
            : declared instanceof Items ? List.of(Value.UNKNOWN) : List.of();
    List<Value> have = wanted.isEmpty() ? wanted : inference.generics.argumentsAs(given, expected);
    Fit all = Fit.YES;
    for (int i = 0; i < wanted.size(); i++) {
      all = all.and(fit(wanted.get(i), i < have.size() ? have.get(i) : Value.UNKNOWN));
    }
    return all;
  }
}
