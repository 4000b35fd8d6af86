package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Section.Kind;
import plausi.syntax.Parameter;
import plausi.text.Range;

/**
 * How a docstring's entries differ from the signature.
 *
 * @param missing parameters that need an entry, in order
 * @param stale documented names that are no parameter, in order
 * @param renames the parameter that a stale name evidently became
 * @param guesses the parameter that merely stands in a stale name's place
 */
public record Audit(
    Definition definition,
    Docstring docstring,
    DocSignature signature,
    List<Parameter> missing,
    List<Stale> stale,
    Map<String, String> renames,
    Map<String, String> guesses) {
  /**
   * A documented name that is no parameter.
   *
   * @param range where it is written in the source
   * @param described removing it would lose words that someone wrote
   */
  public record Stale(String name, Range range, boolean described) {}

  /** Null when there is no docstring. */
  public static @Nullable Audit of(Definition definition, Knowledge knowledge) {
    Docstring docstring = definition.docstring();
    if (docstring == null) {
      return null;
    }
    DocSignature signature = DocSignature.of(definition);
    List<Parameter> missing = new ArrayList<>(0);
    if (docstring.documentsParameters()
        && !OtherSubjects.fillDocstring(definition, docstring, signature)) {
      missing.addAll(missing(definition, docstring, signature, knowledge));
    }
    List<Stale> stale = stale(docstring, signature);
    if (!stale.isEmpty()) {
      OtherSubjects.remove(definition, docstring, signature, knowledge, stale, missing);
    }
    Renames renames =
        missing.isEmpty() || stale.isEmpty()
            ? Renames.NONE
            : Renames.of(docstring, signature, missing, stale);
    return new Audit(
        definition, docstring, signature, missing, stale, renames.evident(), renames.guessed());
  }

  /** The missing parameters that are worth a finding. */
  public List<Parameter> forgotten() {
    return missing.isEmpty() ? missing : Omissions.forgotten(this);
  }

  /** Whether a function's audit may rest on other parts of its file, such as its class. */
  public static boolean looksBeyond(Definition function) {
    String name = function.name().text();
    Docstring docstring = function.docstring();
    return name.equals("__init__")
        || name.equals("__new__")
        || !function.decorators().isEmpty()
        || (docstring != null
            && docstring.documentsParameters()
            && !undocumented(function, docstring, DocSignature.of(function)).isEmpty());
  }

  /** Whether some parameter needs an entry and no parameter has one, here or in the partner. */
  public static boolean lacksParameters(Definition definition) {
    Docstring docstring = definition.docstring();
    DocSignature signature = DocSignature.of(definition);
    if (definition.isDocumentedByPartner()) {
      return false;
    }
    return docstring == null
        ? signature.parameters().stream().anyMatch(DocSignature::needsEntry)
        : !docstring.documentsParameters()
            && !undocumented(definition, docstring, signature).isEmpty()
            && !Templates.mayHoldEntries(docstring)
            && !Referrals.isCompletedByDecorator(definition);
  }

  private static List<Parameter> missing(
      Definition definition, Docstring docstring, DocSignature signature, Knowledge knowledge) {
    // When both describe the constructor, what neither has is reported once, on the method.
    if (definition.isClass()
        && (definition.isDocumentedByPartner() || describesCalls(docstring, signature))) {
      return List.of();
    }
    List<Parameter> missing = undocumented(definition, docstring, signature);
    if (missing.isEmpty()
        || Templates.mayHoldEntries(docstring)
        || Referrals.appearIn(docstring)
        || Referrals.isCompletedByDecorator(definition)
        || CodeDocstrings.isAssigned(definition)
        || Decorations.copyEntries(definition, knowledge)) {
      return List.of();
    }
    missing.removeIf(parameter -> isDescribedByParts(docstring, signature, parameter));
    missing.removeIf(each -> Decorations.handle(definition, each.name().text(), knowledge));
    return missing;
  }

  /** Whether an entry such as {@code (lu, piv) : tuple} stands in the parameter's own place. */
  private static boolean isDescribedByParts(
      Docstring docstring, DocSignature signature, Parameter parameter) {
    int index = signature.names().indexOf(parameter.name().text());
    DocEntry before = index == 0 ? null : docstring.parameter(signature.names().get(index - 1));
    Section section = docstring.section(Kind.PARAMETERS);
    if (section == null || (index > 0 && before == null)) {
      return false;
    }
    int line =
        docstring.lines().nextFilled(before == null ? section.bodyLine() : before.lastLine() + 1);
    return line <= section.lastLine() && EntryParser.opensTuple(docstring.lines(), line);
  }

  /** The parameters that need an entry and have none, here or in the partner docstring. */
  static List<Parameter> undocumented(
      Definition definition, Docstring docstring, DocSignature signature) {
    List<Parameter> missing = new ArrayList<>(0);
    for (Parameter parameter : signature.parameters()) {
      String name = parameter.name().text();
      if (!DocSignature.needsEntry(parameter)
          || docstring.covers(name)
          || (signature.fields() && docstring.entry(Kind.ATTRIBUTES, name) != null)) {
        continue;
      }
      Docstring partner = definition.partnerDocstring();
      if (partner == null || !(partner.covers(name) || Templates.mayHoldEntries(partner))) {
        missing.add(parameter);
      }
    }
    return missing;
  }

  /** Whether a class docstring's entries are all about another method than the constructor. */
  private static boolean describesCalls(Docstring docstring, DocSignature signature) {
    return signature.names().stream().noneMatch(docstring::covers)
        && signature.tolerated().stream()
            .anyMatch(name -> !name.equals("self") && docstring.covers(name));
  }

  private static List<Stale> stale(Docstring docstring, DocSignature signature) {
    List<Stale> stale = new ArrayList<>(0);
    for (Section section : docstring.sections()) {
      boolean typeField = section.kind() == Kind.PARAMETER_TYPE;
      if ((!section.kind().listsParameters() && !typeField)
          || OtherSubjects.isForeign(section, signature)) {
        continue;
      }
      for (DocEntry entry : section.entries()) {
        for (DocEntry.Name name : entry.names()) {
          if (!entry.certain() || signature.named(name.text()) != null || signature.absorbs(name)) {
            continue;
          }
          if (typeField
              && (!docstring.documentsParameters()
                  || docstring.covers(name.text())
                  || docstring.entry(Kind.ATTRIBUTES, name.text()) != null)) {
            continue;
          }
          if (stale.stream().noneMatch(earlier -> earlier.name.equals(name.text()))) {
            stale.add(
                new Stale(
                    name.text(),
                    docstring.literal().toSource(name.start(), name.end()),
                    isDescribed(docstring, signature, name.text())));
          }
        }
      }
    }
    return stale;
  }

  private static boolean isDescribed(Docstring docstring, DocSignature signature, String name) {
    for (Section section : docstring.sections()) {
      for (DocEntry entry : section.entries()) {
        boolean shared =
            entry.names().stream().anyMatch(other -> signature.named(other.text()) != null);
        if (section.kind() == Kind.ATTRIBUTES || entry.name(name) == null) {
          continue;
        }
        String description = docstring.description(entry);
        // A shared description stays true for the others, unless it lists them in turn.
        if (shared && !description.contains(",") && !description.contains(" and ")) {
          continue;
        }
        boolean typeField = section.kind() == Kind.PARAMETER_TYPE;
        if (typeField
            ? docstring.parameter(name) == null
            : description.isEmpty() ? entry.type() != null : !Wording.isPlaceholder(description)) {
          return true;
        }
      }
    }
    return false;
  }
}
