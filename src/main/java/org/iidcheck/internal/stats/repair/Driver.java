package org.iidcheck.internal.stats.repair;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.standardize.Components;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * How much one column explains by itself, as an adjusted R²: what chance gives counts as 0.
 *
 * @param share the mean over the genes
 * @param components of each leading principal component
 */
public record Driver(
    @Stored("column") String column,
    @Stored("share") double share,
    @Stored("components") double[] components) {

  /** For all that is known of the samples, the largest first. */
  public static List<Driver> all(
      Study study,
      StudyModel model,
      @Nullable Components components,
      GeneBudget genes,
      Workers workers) {
    int n = model.design().size();
    Matrix some = genes.few(study, Units.single(Indices.upTo(n)), workers);
    List<double[]> typical = some.rowList().stream().map(Moments::unit).toList();
    List<double[]> found = components == null ? List.of() : components.scores().rowList();
    List<double[]> scores = found.stream().map(Moments::unit).toList();
    List<List<Term>> columns = columns(model, study.origin());
    Driver[] drivers = new Driver[columns.size()];
    workers.forEach(
        drivers.length,
        k -> {
          ResidualSpace space = ResidualSpace.of(n, Terms.unknownApart(columns.get(k)));
          double share = typical.stream().mapToDouble(space::explained).average().orElse(0);
          ToDoubleFunction<double[]> ofScores =
              unit -> Math.max(0, Basis.squares(unit) * space.explained(unit));
          double[] ofComponents = scores.stream().mapToDouble(ofScores).toArray();
          drivers[k] = new Driver(columns.get(k).get(0).term(), Math.max(0, share), ofComponents);
        });
    return Stream.of(drivers).sorted(Comparator.comparingDouble(driver -> -driver.share)).toList();
  }

  /** A curve or an interaction is several terms. */
  private static List<List<Term>> columns(StudyModel model, Origin origin) {
    Design design = model.design();
    String order = Objects.requireNonNullElse(design.orderColumn(), design.unused("column order"));
    int[][] all = {design.runOrder()};
    Set<String> names = new HashSet<>();
    List<Term> terms =
        Lists.join(
            List.of(design.groupTerm()),
            design.groupFactors(),
            design.adjustments(),
            Stream.ofNullable(design.subject()).toList(),
            design.batches(),
            List.of(new Covariate(order, design.places())),
            Terms.all(design.others()),
            model.additions(),
            Terms.all(origin.measures()));
    Predicate<Term> counts = term -> !term.constantWithin(all) && names.add(term.name());
    return Lists.grouped(terms.stream().filter(counts), Term::term);
  }
}
