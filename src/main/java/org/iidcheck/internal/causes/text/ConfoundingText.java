package org.iidcheck.internal.causes.text;

import java.util.List;
import org.iidcheck.internal.study.Confounding;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Words;

/** Says how batches or the run order are tied to a contrast. */
public record ConfoundingText(Design design, Confounding how) {
  public String sentences() {
    Contrast contrast = how.between();
    ContrastText words = new ContrastText(contrast);
    boolean two = contrast.isPair();
    String what = two ? contrast.reference() + " and " + contrast.target() : words.name();
    int samples = how.samples().length;
    String times = Words.number(how.inflation(), 2);
    boolean nearly = Double.isFinite(how.inflation()) && how.kind() != Confounding.Kind.IN_TURN;
    String start = columns() + (how.columns().size() > 1 ? " are together" : " is");
    String known = samples < contrast.samples(design).length ? ", as far as is known" : "";
    String tied =
        start + (nearly ? " nearly" : "") + " confounded with " + compared() + known + ": ";
    return switch (how.kind()) {
      case WHOLLY ->
          tied
              + Words.fill(
                  two
                      ? "that tells {} apart completely, so any difference between them may be its"
                          + " effect."
                      : "all of {} may be its effect.",
                  what)
              + (words.ofSlopes() && how.columns().size() == 1 && !how.ofOrder()
                  ? " If its levels are individuals, give it as --subject."
                  : "");
      case NEARLY ->
          Words.fill(
              two
                  ? "{}that all but tells {} apart. Allowing for that multiplies the variance of"
                      + " their comparison by {}, as if {} of their {} samples were left."
                  : "{}allowing for that multiplies the variance of {} by {}, as if {} of the {}"
                      + " samples were left.",
              tied,
              what,
              times,
              Words.number(samples / how.inflation(), 2),
              samples);
      case IN_TURN ->
          tied
              + (two ? what : "the samples that " + what + " compares")
              + " were run one after the other, so a change in between cannot be told from"
              + " biology.";
      case WITH_DRIFT ->
          tied
              + "the curve of the drift "
              + (two ? "sets " + what + " apart" : "follows " + what)
              + (nearly
                  ? ". Allowing for it multiplies the variance of the comparison by " + times + "."
                  : ", so any difference may be its effect.");
      case NESTED ->
          Words.fill(
              "{} nested in {}: no batch has {} {} samples hold at most {} true replicates, the"
                  + " batches.",
              start,
              compared(),
              two
                  ? "both " + what + ", so their"
                  : "two of the compared " + (words.ofSlopes() ? "values" : "groups") + ", so the",
              samples,
              design.column(how.columns().get(0)).on(how.samples()).levelsPresent());
    };
  }

  /** Of a tie that may be an accident. */
  public String ifHandling() {
    return Words.fill(
        "{} follows {}. In so small a study, one of so many columns often does by chance. If it"
            + " could matter, the two are confounded.",
        columns(),
        compared());
  }

  private String columns() {
    int last = how.columns().size() - 1;
    List<String> batches = how.columns().subList(0, how.ofOrder() ? last : last + 1);
    String order = "run order, column " + Words.quote(how.columns().get(last)) + ",";
    return batches.isEmpty()
        ? "The " + order
        : (batches.size() > 1
                ? "Batch columns "
                : Terms.names(design.batches()).containsAll(batches) ? "Batch column " : "Column ")
            + Words.quote(batches)
            + (how.ofOrder() ? " and the " + order : "");
  }

  private String compared() {
    List<String> terms =
        how.between().covariates(design).stream().map(Term::term).distinct().toList();
    return terms.isEmpty()
        ? "group column " + Words.quote(design.groupTerm().name())
        : "covariate " + Words.quote(terms);
  }
}
