package org.iidcheck.internal.causes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.samples.Thresholds;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.util.Lists;

/** Proposes the splits that the search found: as a batch or a subgroup. */
public final class SplitCauses {
  private SplitCauses() {}

  /** The splits that are more than the copies, relatives or wrong labels among these causes. */
  public static List<Split> beyondMistakes(Causes given) {
    return beyond(given.where(cause -> cause.kind().detector != Kind.Detector.OUTLIERS));
  }

  /** The splits of which most lies outside the samples that some causes name. */
  private static List<Split> beyond(Causes given) {
    List<Split> splits = given.clues().splits();
    int n = given.design().size();
    Predicate<Cause> names = cause -> cause.aside().length > 0 || cause.kind() == Kind.SIMILAR_PAIR;
    int[] named = Indices.union(given.all().stream().filter(names).map(Cause::samples));
    // Where many samples are replicates, any sets of them make a clean split.
    if (splits.isEmpty() || named.length >= Thresholds.MANY * n) {
      return List.of();
    }
    ResidualSpace space = ResidualSpace.of(n, given.design().model());
    ToDoubleFunction<Split> ofNamed =
        split ->
            Basis.squares(Indices.pick(space.unit(Indices.indicator(n, split.samples())), named));
    return splits.stream().filter(split -> ofNamed.applyAsDouble(split) < 0.5).toList();
  }

  /** One for the batches, and one for the subgroups. */
  static List<Cause> of(Causes given) {
    Design design = given.design();
    List<Split> left = new ArrayList<>(beyond(given));
    List<Term> joined = given.of(Kind.Detector.SHEET).in(Kind.Role.TERM).terms();
    left.removeIf(split -> !matters(split, given.clues().ties()));
    left.removeIf(
        split -> given.columns().contains(split.column()) || heldBy(split, design, joined));
    if (left.isEmpty()) {
      return List.of();
    }
    List<Cause> causes = new ArrayList<>();
    StudyModel model = given.where(cause -> !cause.kind().alongRun()).model();
    List<Split> added = new ArrayList<>();
    for (Split split : left) {
      added.add(split);
      if (split.group() != null || !takes(model, cells(design, added))) {
        added.remove(split);
      }
    }
    left.removeAll(added);
    // A batch yields only to terms that the model takes, since the list needs one of the two.
    if (!added.isEmpty()) {
      Factor batch = cells(design, added);
      StudyModel taken = given.where(cause -> cause.role() != Kind.Role.NONE).model();
      if (!follows(batch, design, taken.additions())) {
        causes.add(cause(design, Kind.HIDDEN_BATCH, added, List.of(batch)));
      }
    }
    List<Term> strong = given.where(cause -> !given.weak(cause)).terms();
    left.removeIf(split -> follows(split.sides(), design, strong));
    if (!left.isEmpty()) {
      List<Factor> sides = left.stream().map(Split::sides).toList();
      causes.add(cause(design, Kind.SUBGROUP, left, sides));
    }
    return causes;
  }

  /** A batch concerns all samples, and so names only those of splits that lie within a group. */
  private static Cause cause(Design design, Kind kind, List<Split> splits, List<Factor> terms) {
    String column = splits.size() == 1 ? splits.get(0).column() : null;
    FindingText words = new FindingText(design);
    int[] samples =
        Indices.union(splits.stream().filter(split -> split.group() != null).map(Split::samples));
    String text =
        kind == Kind.SUBGROUP
            ? words.subgroups(splits)
            : words.hiddenBatches(splits, terms.get(0), column);
    String group = splits.size() == 1 ? splits.get(0).group() : null;
    return Cause.of(kind, text).naming(samples).about(column).with(terms, group);
  }

  /** A split of few genes explains no more than chance of the typical one, and can still lean. */
  private static boolean matters(Split split, Ties ties) {
    double times = split.share() / split.chanceShare();
    return (split.share() >= Thresholds.FAINT && times >= Thresholds.BEYOND_CHANCE)
        || Math.max(1, times - 1) * ties.strength(split.sides()) >= Thresholds.LOPSIDED;
  }

  private static boolean heldBy(Split split, Design design, List<Term> columns) {
    ResidualSpace space = ResidualSpace.of(design.size(), design.model());
    return space
            .spanOf(columns.stream().flatMap(term -> term.columns().stream()).toList())
            .squaresOf(space.unit(Indices.indicator(design.size(), split.samples())))
        >= Thresholds.MOST;
  }

  private static boolean follows(Factor labels, Design design, List<Term> terms) {
    ResidualSpace left = ResidualSpace.of(design.size(), Lists.join(design.model(), terms));
    return left.spanOf(labels.columns()).size() == 0;
  }

  private static Factor cells(Design design, List<Split> splits) {
    return Split.cells(design.unused("hidden_batch"), splits, design);
  }

  /** Labels that the data chose must leave the gene tests most of their replicates. */
  private static boolean takes(StudyModel model, Factor labels) {
    return model.offered(labels).added().contains(labels)
        && Thresholds.SMALLEST_SET * labels.levelsPresent() <= model.replicates();
  }
}
