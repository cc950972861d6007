package org.iidcheck.internal.causes.text;

import java.util.List;
import org.iidcheck.internal.study.Confounding;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Words;

/** Says how batches or the run order are tied to a contrast. */
public record ConfoundingText(Design design, Confounding how) {
  public String sentences() {
    Contrast contrast = how.between();
    ContrastText words = new ContrastText(contrast);
    boolean two = contrast.isPair();
    String pair = contrast.reference() + " and " + contrast.target();
    String start = columns() + (how.columns().size() > 1 ? " are together" : " is");
    int samples = how.samples().length;
    String with =
        " with "
            + compared()
            + (samples < contrast.samples(design).length ? ", as far as is known: " : ": ");
    return switch (how.kind()) {
      case WHOLLY ->
          start
              + " confounded"
              + with
              + (two
                  ? "that tells " + pair + " apart completely, so any difference between them"
                  : "all of " + words.name())
              + " may be its effect."
              + (words.ofSlopes() && how.columns().size() == 1 && !how.ofOrder()
                  ? " If its levels are individuals, give it as --subject."
                  : "");
      case NEARLY ->
          Words.fill(
                  "{} nearly confounded{}{} by {}, as if {}",
                  start,
                  with,
                  two
                      ? "that all but tells "
                          + pair
                          + " apart. Allowing for that multiplies the variance of their comparison"
                      : "allowing for that multiplies the variance of " + words.name(),
                  Words.number(how.inflation(), 2),
                  Words.number(samples / how.inflation(), 2))
              + (two ? " of their " : " of the ")
              + samples
              + " samples were left.";
      case IN_TURN ->
          start
              + " confounded"
              + with
              + (two ? pair : "the samples that " + words.name() + " compares")
              + " were run one after the other, so a change in between cannot be told from"
              + " biology.";
      case WITH_DRIFT ->
          start
              + (Double.isFinite(how.inflation()) ? " nearly confounded" : " confounded")
              + with
              + "the curve of the drift "
              + (two ? "sets " + pair + " apart" : "follows " + words.name())
              + (Double.isFinite(how.inflation())
                  ? ". Allowing for it multiplies the variance of the comparison by "
                      + Words.number(how.inflation(), 2)
                      + "."
                  : ", so any difference may be its effect.");
      case NESTED ->
          Words.fill(
              "{} nested in {}: no batch has {}{} samples hold at most {} true replicates, the"
                  + " batches.",
              start,
              compared(),
              two
                  ? "both " + pair + ", so their "
                  : "two of the compared " + (words.ofSlopes() ? "values" : "groups") + ", so the ",
              samples,
              design.column(how.columns().get(0)).on(how.samples()).levelsPresent());
    };
  }

  private String columns() {
    int last = how.columns().size() - 1;
    List<String> batches = how.columns().subList(0, how.ofOrder() ? last : last + 1);
    String order = "run order, column " + Words.quote(how.columns().get(last)) + ",";
    return batches.isEmpty()
        ? "The " + order
        : (batches.size() > 1 ? "Batch columns " : "Batch column ")
            + Words.quote(batches)
            + (how.ofOrder() ? " and the " + order : "");
  }

  private String compared() {
    List<String> terms =
        Terms.only(Covariate.class, how.between().covariates(design)).stream()
            .map(Covariate::term)
            .distinct()
            .toList();
    return terms.isEmpty()
        ? "group column " + Words.quote(design.groupTerm().name())
        : "covariate " + Words.quote(terms);
  }
}
