package org.iidcheck.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.genes.Reads;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.study.Courses;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.verdict.Repair;

/** The columns of samples.tsv from which the model can be fitted again, and their names. */
final class ModelColumns {
  static final String LIBRARY_SIZE = "library_size";

  static final String LEVEL = "level";

  static final String SCALE = "scale";

  static final String ONE_READ = "one_read";

  private ModelColumns() {}

  /** Of a term of the user's own design. */
  static String nameOf(Term term) {
    return "term_" + term.name();
  }

  /** Of the replicates under one of the model's ways to count them. */
  static String replicates(int way) {
    return numbered("replicate", way);
  }

  static String noise(int way) {
    return numbered("noise", way);
  }

  static String course(int way) {
    return numbered("course", way);
  }

  private static String numbered(String name, int way) {
    return way == 0 ? name : name + "_" + (way + 1);
  }

  /** Each column's cell for a sample. */
  static Map<String, IntFunction<Object>> of(StudyModel model, Origin origin) {
    Design design = model.design();
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    Replay replay = origin.replay();
    double[] sizes = replay == null ? null : replay.librarySizes();
    columns.put(LIBRARY_SIZE, sample -> sizes == null ? Double.NaN : sizes[sample]);
    double[] levels = origin.levelsTakenOut();
    columns.put(LEVEL, sample -> levels == null ? Double.NaN : levels[sample]);
    List<Replication> ways = model.replications();
    for (int way = 0; way < ways.size(); way++) {
      int[] unitOf = ways.get(way).unitOf(design.size());
      columns.put(replicates(way), i -> unitOf[i] < 0 ? "" : Integer.toString(unitOf[i] + 1));
    }
    Terms.join(design.adjustments(), Stream.ofNullable(design.subject()).toList())
        .forEach(term -> columns.put(nameOf(term), sample -> cell(term, sample)));
    return columns;
  }

  /** The same for the columns from which the weights follow, where they apply. */
  static Map<String, IntFunction<Object>> ofWeights(StudyModel model, Repair repair) {
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    GeneLists.Testing testing =
        Optional.ofNullable(repair.lists()).map(GeneLists::testing).orElse(null);
    if (testing == null) {
      return columns;
    }
    Reads reads = testing.reads();
    if (reads != null) {
      columns.put(SCALE, sample -> reads.scales()[sample]);
      columns.put(ONE_READ, sample -> reads.oneRead()[sample]);
    }
    for (int way = 0; way < testing.noise().size(); way++) {
      double[] noise = testing.noise().get(way);
      columns.put(noise(way), sample -> noise[sample]);
      Courses courses = model.courses(model.replications().get(way));
      if (courses != null) {
        columns.put(course(way), sample -> courses.values()[sample]);
      }
    }
    return columns;
  }

  static Object cell(Term term, int sample) {
    return term instanceof Factor factor
        ? factor.label(sample)
        : ((Covariate) term).values()[sample];
  }
}
