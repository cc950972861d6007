package org.iidcheck.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.genes.Reads;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.study.Courses;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;

/** The columns of samples.tsv from which the model can be fitted again, and their names. */
final class ModelColumns {
  static final String LIBRARY_SIZE = "library_size";

  static final String LEVEL = "level";

  static final String SCALE = "scale";

  static final String ONE_READ = "one_read";
  static final String REPLICATE = "replicate";
  static final String NOISE = "noise";
  static final String COURSE = "course";

  private ModelColumns() {}

  /** Of a term of the user's own design. */
  static String nameOf(Term term) {
    return "term_" + term.name();
  }

  /** Of a column that each of the model's ways to count replicates has. */
  static String numbered(String name, int way) {
    return way == 0 ? name : name + "_" + (way + 1);
  }

  /** R's expression for a column of numbers. */
  static String read(String name) {
    return "as.numeric(sheet$" + name + ")";
  }

  static void addModel(StudyModel model, Origin origin, Tsv table) {
    Design design = model.design();
    Replay replay = origin.replay();
    table.numbers(LIBRARY_SIZE, replay == null ? null : replay.librarySizes());
    table.numbers(LEVEL, origin.levelsTakenOut());
    List<Replication> ways = model.replications();
    for (int way = 0; way < ways.size(); way++) {
      int[] unitOf = ways.get(way).unitOf(design.size());
      table.add(numbered(REPLICATE, way), i -> unitOf[i] < 0 ? "" : unitOf[i] + 1);
    }
    Stream.concat(design.adjustments().stream(), Stream.ofNullable(design.subject()))
        .collect(
            Collectors.toMap(ModelColumns::nameOf, term -> term, (a, b) -> b, LinkedHashMap::new))
        .forEach(table::term);
  }

  /** The columns from which the weights follow, where they apply. */
  static void addWeights(StudyModel model, GeneLists.Testing testing, Tsv table) {
    Reads reads = testing.reads();
    if (reads != null) {
      table.numbers(SCALE, reads.scales()).numbers(ONE_READ, reads.oneRead());
    }
    for (int way = 0; way < testing.noise().size(); way++) {
      table.numbers(numbered(NOISE, way), testing.noise().get(way));
      Courses courses = model.courses(model.replications().get(way));
      if (courses != null) {
        table.numbers(numbered(COURSE, way), courses.values());
      }
    }
  }
}
