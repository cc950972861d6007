package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.jspecify.annotations.Nullable;

/**
 * Turns the search for hidden batches into findings. A split is tried before a drift or a block,
 * which are often only its shadow along the run.
 *
 * @param found the findings about the design and the run, without the search
 */
public record HiddenFindings(
    DesignFindings found, HiddenBatches hidden, PermutationTests tests, double level) {
  /** A split is large if it explains this share of a gene's variance, and so many times chance. */
  private static final double LARGE = 0.01;

  private static final double BEYOND_CHANCE = 1.6;

  /** It is lopsided if it would add about this much to a gene's t², where noise gives 1. */
  private static final double LOPSIDED = 0.15;

  /** A list of fewer genes is often chance. */
  private static final int FEWEST_GENES = 5;

  /** What the model gains, without which the tests along the run are repeated; empty if no need. */
  public List<Factor> toRemove() {
    List<Factor> added =
        Finding.only(Finding.Hidden.class, own()).stream()
            .filter(Finding.Hidden::offered)
            .map(Finding.Hidden::labels)
            .toList();
    return added.isEmpty() || found.findings().stream().noneMatch(Finding::testedAlongRun)
        ? List.of()
        : Stream.concat(found.batches().stream(), added.stream()).toList();
  }

  /**
   * All findings about the design.
   *
   * @param first the checks of single samples, before the splits were allowed for
   * @param lists the genes under the model with the splits; null if there are none yet
   * @param after the tests along the run without {@link #toRemove}; null if that is empty
   */
  public DesignFindings beside(
      @Nullable SampleChecks first,
      Spectra spectra,
      @Nullable GeneLists lists,
      @Nullable ScopeTests after) {
    List<Finding> kept = new ArrayList<>(found.findings());
    if (after != null) {
      // A drift that remains keeps the slopes that its groups were given.
      boolean drifts = after.adjusted(TestName.Pattern.DRIFT) <= level;
      kept.removeIf(
          one ->
              one.testedAlongRun()
                  && !(drifts && one.kind() == Finding.Kind.DRIFT)
                  && hidden.splits().stream()
                      .noneMatch(split -> isBlock(split) && split.hasSide(one.samples())));
      OrderFindings.clearest(spectra.pooled().scope(), after, level)
          .filter(unused -> kept.stream().noneMatch(Finding::testedAlongRun))
          .ifPresent(kept::add);
    }
    SampleChecks again = hidden.checks();
    List<Finding> explained = new ArrayList<>();
    if (first != null && again != null) {
      Predicate<int[]> cleared =
          samples ->
              Arrays.stream(samples)
                  .anyMatch(i -> Arrays.stream(again.odd()).noneMatch(j -> j == i));
      kept.removeIf(
          one -> one.kind() == Finding.Kind.BLOCK && !one.byTests() && cleared.test(one.samples()));
      // Many wrong labels would make a split too, but then no gene differs beside it.
      boolean labelsHold = lists != null && lists.discoveriesRepaired() >= FEWEST_GENES;
      SampleFindings.of(List.of(), first, found.design()).stream()
          .filter(one -> one.kind() == Finding.Kind.OUTLIER || !labelsHold)
          .filter(one -> cleared.test(one.samples()))
          .forEach(explained::add);
    }
    found.findings().stream().filter(one -> !kept.contains(one)).forEach(explained::add);
    List<Finding> own = new ArrayList<>(own());
    List<Finding.Hidden> causes = Finding.only(Finding.Hidden.class, own);
    if (!causes.isEmpty()) {
      Finding.Hidden cause = causes.get(0);
      for (Finding effect : explained) {
        cause = cause.standingFor(effect);
      }
      own.set(own.indexOf(causes.get(0)), cause);
    }
    return found.with(Stream.concat(kept.stream(), own.stream()).toList());
  }

  /**
   * One for each overcorrected or matching column, one for the batches, and one for the subgroups.
   */
  private List<Finding> own() {
    Design design = found.design();
    List<Finding> findings = new ArrayList<>();
    hidden.overcorrected().stream()
        .filter(column -> !Terms.names(found.batches()).contains(column.column()))
        .forEach(column -> findings.add(new Finding.Overcorrected(column)));
    Ties ties = new Ties(design, found.contrast());
    List<Split> splits =
        hidden.splits().stream()
            .filter(split -> matters(split, ties) && !isBlock(split) && !ofSubjects(split))
            .toList();
    StudyModel model =
        found
            .with(found.findings().stream().filter(one -> !one.kind().alongRun()).toList())
            .model();
    List<Split> left = new ArrayList<>(splits);
    for (String name :
        splits.stream().flatMap(split -> Stream.ofNullable(split.column())).distinct().toList()) {
      Factor column = design.column(name);
      List<Split> matching = splits.stream().filter(split -> name.equals(split.column())).toList();
      if (matching.stream().anyMatch(split -> split.group() == null) && takes(model, column)) {
        model = model.offered(column);
        findings.add(new Finding.Hidden(matching, column, name, true));
        left.removeAll(matching);
      }
    }
    List<Split> added = new ArrayList<>();
    for (Split split : left) {
      added.add(split);
      if (split.group() != null || !takes(model, cells(added))) {
        added.remove(split);
      }
    }
    left.removeAll(added);
    if (!added.isEmpty()) {
      findings.add(new Finding.Hidden(added, cells(added), null, true));
    }
    if (!left.isEmpty()) {
      String column = left.size() == 1 ? left.get(0).column() : null;
      findings.add(new Finding.Hidden(left, cells(left), column, false));
    }
    return findings;
  }

  /** A split of few genes explains no more than chance of the typical one, and can still lean. */
  private static boolean matters(Split split, Ties ties) {
    double times = split.share() / split.chanceShare();
    return (split.share() >= LARGE && times >= BEYOND_CHANCE)
        || Math.max(1, times - 1) * ties.strength(split.sides()) >= LOPSIDED;
  }

  private Factor cells(List<Split> splits) {
    return Split.cells(found.unused("hidden_batch"), splits, found.design());
  }

  /** Labels that the data chose must leave the gene tests most of their replicates. */
  private static boolean takes(StudyModel model, Factor labels) {
    return model.offered(labels).added().contains(labels)
        && 3 * labels.levelsPresent() <= model.replicates();
  }

  /**
   * Whether a block has the same members, and so says more. It does not if the split is one of
   * several batches, or if the model would refuse the block and take the split.
   */
  private boolean isBlock(Split split) {
    return found.findings().stream()
            .anyMatch(one -> one.kind().alongRun() && split.hasSide(one.samples()))
        && split.column() == null
        && (split.group() != null
            || (hidden.splits().stream().filter(one -> one.group() == null).count() == 1
                && found.model().leftOut(LeftOut.Reason.SORTED_COLUMNS).isEmpty()));
  }

  /** Whether its column looks like subjects, which the screen of the columns then reports. */
  private boolean ofSubjects(Split split) {
    return Stream.ofNullable(tests.screen())
        .flatMap(List::stream)
        .filter(column -> column.column().equals(split.column()) && column.pAdjusted() <= level)
        .anyMatch(column -> Boolean.TRUE.equals(column.likeSubjects()));
  }
}
